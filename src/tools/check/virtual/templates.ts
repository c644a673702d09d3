import { dirname, resolve } from "node:path";
import { commonJsExport } from "../../../compiler/builder/default-export.ts";
import type { ParsedTemplate } from "../../../compiler/erb/parse/parse.ts";
import { OUTPUT_MARK } from "../../../compiler/erb/parse/skeleton.ts";
import { unwrap } from "../../../compiler/syntax/walk.ts";
import { emitComponentNames } from "../components/component-names.ts";
import { findLostOutput } from "../findings/lost-output.ts";
import { findMistakenNames } from "../findings/mistaken-names.ts";
import { explainPrinted } from "../findings/printed-values.ts";
import { findWrongRecords } from "../findings/route-arguments.ts";
import { findRubyMethods } from "../findings/ruby-methods.ts";
import { findStringifiedMarkup } from "../findings/stringified-markup.ts";
import { slashed } from "../project.ts";
import { propertiesOf } from "../render-sites.ts";
import { descendantsOf, relativeSpecifierOf, type TemplateCode } from "../template-code.ts";
import { emitLocals } from "./locals.ts";
import { emitNames, type Surroundings } from "./names.ts";
import { emitRender, type Templates } from "./render-calls.ts";
import type { VirtualModule } from "./virtual-module.ts";

/**
 * Writes a template as a module. Its code stays at the top level, where its types can be seen from outside.
 * It must change no other module, because an editor has only some of them written.
 */
export function emitTemplate(virtual: VirtualModule, surroundings: Surroundings & Templates): void {
  const { erb, renders, blocks } = virtual.code;
  anchorImports(virtual);
  const plain = erb && emitComponentNames(virtual, erb, surroundings);
  if (plain) emitNames(virtual, plain, surroundings);
  if (plain) findMistakenNames(virtual, plain, surroundings);
  if (erb) findWrongRecords(virtual, erb.tree.nodes, surroundings.routes);
  const typed = renders.filter((site) => emitRender(virtual, site, surroundings, plain?.slots));
  // Unless a partial declares `yield`, the parameters of its block that have no type are `any`.
  for (const block of blocks) {
    if (!typed.some((site) => site.block && unwrap(site.block) === block))
      virtual.edits.wrap(block, "$$.block(", ")");
  }
  if (erb) findLostOutput(virtual, erb);
  if (erb) findRubyMethods(virtual, erb, surroundings.app);
  if (erb) findStringifiedMarkup(virtual, erb);
  if (erb) emitPrints(virtual, erb);
  if (erb?.signature) emitLocals(virtual, erb, erb.signature);
  if (!erb) requireFunction(virtual);
}

export function localsPassedBy({ renders }: TemplateCode): string[] {
  return renders.flatMap(({ locals, item }) => [
    ...((locals && propertiesOf(locals.node)?.properties.keys()) ?? []),
    ...(item?.as === undefined ? [] : [item.as]),
  ]);
}

/** Rewrites relative imports, because a virtual module is not in its template's folder. */
export function anchorImports({ code, edits, specifiers }: VirtualModule): void {
  for (const node of descendantsOf(code.program)) {
    const specifier = relativeSpecifierOf(node);
    if (!specifier) continue;
    const path = slashed(resolve(dirname(code.template.source.file), specifier.value));
    specifiers.set(path, specifier.value);
    edits.replace(specifier.start, specifier.end, JSON.stringify(path));
  }
}

function emitPrints(virtual: VirtualModule, { prints }: ParsedTemplate): void {
  for (const [statement, { value }] of prints) {
    if (!value) continue;
    const { start } = statement;
    const explain = (message: string) =>
      message.includes("on type 'Unprintable'")
        ? [virtual.problemAt(value, "A function cannot be printed. Call it, with parentheses.")]
        : explainPrinted(virtual, statement, message);
    virtual.edits.replace(start, start + OUTPUT_MARK.length, "$$.print(");
    virtual.edits.wrap(value, "", `)${virtual.probe(".printed", explain)}`);
  }
}

function requireFunction(virtual: VirtualModule): void {
  // A virtual module is an ES module, whatever its template is.
  const exported = commonJsExport(virtual.code.program);
  if (exported) virtual.edits.replace(exported.start, exported.value.start, "export default ");
  const reason =
    "A builder template exports a function. Write export default function (xml, data, view) { … }.";
  const probe = `$$.fit<{ default: Function }>(null! as typeof import("./${virtual.name}.js"))`;
  virtual.declare(virtual.probe(probe, () => [virtual.problemAt({ start: 0 }, reason)]));
}
