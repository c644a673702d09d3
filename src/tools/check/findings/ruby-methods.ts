import type { ParsedTemplate } from "../../../compiler/erb/parse/parse.ts";
import { keyName } from "../../../compiler/syntax/walk.ts";
import { adviceOnProperty } from "../../../errors/foreign-names.ts";
import type { VirtualModule } from "../virtual/virtual-module.ts";
import type { AppCode } from "./app-code.ts";

/** The methods of Ruby that data is unlikely to have as fields. A name may well have a `first` and a `last`. */
const ONLY_RUBY = /^(?:html_safe|htmlSafe|upcase|downcase|to_s|to_json)$/;

/** Warns of Ruby's methods. Without parentheses they give `undefined`, and tsc accepts them on untyped data. */
export function findRubyMethods(virtual: VirtualModule, { tree }: ParsedTemplate, app: AppCode): void {
  for (const node of tree.nodes) {
    if (node.type !== "MemberExpression" || node.computed) continue;
    const name = keyName(node.property, false) ?? "";
    if (!ONLY_RUBY.test(name) || app.mayPass(name)) continue;
    const message = `JavaScript has no ${name}.${adviceOnProperty(name)}`;
    virtual.problems.push(virtual.warningAt(node.property, message));
  }
}
