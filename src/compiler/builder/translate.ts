import type { Node, Program } from "oxc-parser";
import { NOWHERE } from "../../errors/source-location.ts";
import { syntaxError, TemplateError } from "../../errors/template-error.ts";
import type { HelperDeclarations } from "../effects/declarations.ts";
import { callOf } from "../effects/effect-finder.ts";
import type { Effects } from "../effects/effects.ts";
import { templateEffects, usesOf } from "../effects/function-effects.ts";
import { parseModule } from "../syntax/parse-module.ts";
import { keyName, Tree } from "../syntax/walk.ts";
import type { TemplateSource, Translation } from "../translation.ts";
import { defaultFunction } from "./default-export.ts";
import { observesOrder } from "./observes-order.ts";

/** A builder template is a module already, so this only checks it and reads its effects. */
export function translateBuilder(source: TemplateSource, helpers: HelperDeclarations): Translation {
  const { program, fault } = parseModule(source.text);
  if (fault) throw new TemplateError(fault.code, fault.message, { source, offset: fault.offset });
  return { code: source.text, effects: findEffects(program, source, helpers) };
}

function findEffects(program: Program, source: TemplateSource, helpers: HelperDeclarations): Effects {
  const tree = new Tree(program);
  const template = defaultFunction(program);
  for (const use of usesOf(template?.params[2], tree)) checkPrinted(use, tree, source);
  const effects = templateEffects(tree, template, ["builder", "data", "view"], helpers);
  // A builder does not record where it is, so the stretch is all of it.
  return observesOrder(tree) ? { ...effects, ordered: [[NOWHERE, source.text.length]] } : effects;
}

/** The view gives markup and writes nothing, so a call that drops its result would lose a page or a partial. */
function checkPrinted(view: Node, tree: Tree, source: TemplateSource): void {
  const member = tree.parentOf(view);
  const name = member?.type === "MemberExpression" ? keyName(member.property, member.computed) : undefined;
  const call = (name === "yield" || name === "render") && callOf(member!, tree);
  if (!call || tree.parentOf(call)?.type !== "ExpressionStatement") return;
  const advice = name === "yield" ? "xml.$raw(view.yield())" : "xml.$render(…)";
  throw syntaxError(
    `view.${name}() gives its output, and this drops it. In a builder, write ${advice}.`,
    source,
    view.start,
  );
}
