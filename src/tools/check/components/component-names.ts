import type { Node } from "oxc-parser";
import { callOf } from "../../../compiler/effects/effect-finder.ts";
import type { ParsedTemplate } from "../../../compiler/erb/parse/parse.ts";
import { NO_SLOTS } from "../../../compiler/erb/parse/slots.ts";
import { stringValue } from "../../../compiler/syntax/walk.ts";
import type { Problem } from "../problem.ts";
import type { Surroundings } from "../virtual/names.ts";
import type { VirtualModule } from "../virtual/virtual-module.ts";

/** The types that a template may name without importing them. */
export const GIVEN_TYPES = ["Slot", "Attributes"];

/**
 * Gives `slot`, a declared `yield`, `Slot` and `Attributes` their types. The result is the template
 * without those uses of names, and without its slots if `slot` is the app's own function.
 */
export function emitComponentNames(
  virtual: VirtualModule,
  erb: ParsedTemplate,
  surroundings: Surroundings,
): ParsedTemplate {
  const types = GIVEN_TYPES.filter(
    (name) => erb.skeleton.code.includes(name) && !declares(erb, name) && !virtual.globalTypes.has(name),
  );
  if (types.length > 0) virtual.declare(`import type { ${types.join(", ")} } from "fastify-action-view"`);
  warnOfComments(virtual, erb);

  const slots = hasOwnSlot(virtual, erb, surroundings) ? NO_SLOTS : erb.slots;
  const calls = [...[...slots.movable.values()].flat().map(({ call }) => call), ...slots.refused.keys()];
  const handled = new Set<Node>([...calls.map(({ callee }) => callee), ...emitYields(virtual, erb)]);
  for (const { callee } of calls) virtual.edits.replace(callee.start, callee.end, "$$.slot");
  for (const [call, message] of slots.refused) reportOfSlot(virtual, virtual.problemAt(call, message));
  return { ...erb, slots, references: erb.references.filter((use) => !handled.has(use)) };
}

/** Reports a problem, unless the app's types declare a helper or a shared assign named `slot`. */
export function reportOfSlot(virtual: VirtualModule, problem: Problem): void {
  virtual.declare(virtual.probe('$$.names<"slot">().slot', () => [problem]));
}

/** Whether the template's own code imports or declares a name at its top level, leaving out imports from one module. */
export function declares({ program }: ParsedTemplate, name: string, except?: string): boolean {
  return program.body.some((node) => {
    if (node.type === "ImportDeclaration")
      return node.source.value !== except && node.specifiers.some(({ local }) => local.name === name);
    const declared: readonly object[] = node.type === "VariableDeclaration" ? node.declarations : [node];
    return declared.some((each) => (each as { id?: { name?: string } | null }).id?.name === name);
  });
}

function hasOwnSlot(
  { code }: VirtualModule,
  erb: ParsedTemplate,
  { untyped, passed }: Surroundings,
): boolean {
  if (untyped.has("slot", false) || declares(erb, "slot")) return true;
  // A local named slot is often plain data, so only a call that cannot pass a slot shows that it is a function.
  return code.template.isPartial && !erb.signature && passed.has("slot") && erb.slots.refused.size > 0;
}

function emitYields({ edits }: VirtualModule, { signature, references, tree }: ParsedTemplate): Node[] {
  if (!signature?.block) return [];
  const uses = references.filter((use) => {
    const args = callOf(use, tree)?.arguments;
    return use.name === "yield" && !(args?.length === 1 && stringValue(args[0]) !== undefined);
  });
  for (const use of uses)
    edits.replace(use.start, use.end, `$$.yieldTo($$yield)${callOf(use, tree) ? "" : "()"}`);
  return uses;
}

/** A comment that only looks like a list of locals declares nothing, and so checks nothing. */
function warnOfComments(virtual: VirtualModule, { source, tokens }: ParsedTemplate): void {
  for (const { index } of source.text.matchAll(/<%#\s*locals\s*[:(]/g)) {
    const isCode = tokens.some(
      (token) => token.type !== "text" && token.open <= index && index < token.start + token.code.length,
    );
    if (isCode) continue;
    const message =
      "This comment declares nothing, because it is not a parameter list. " +
      "Write <%# locals: (post: Post, compact = false) %>.";
    virtual.problems.push({ source, offset: index, message, severity: "warning" });
  }
}
