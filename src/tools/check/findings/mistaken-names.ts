import type { IdentifierReference, Node, VariableDeclarator } from "oxc-parser";
import { callOf } from "../../../compiler/effects/effect-finder.ts";
import { isIterated } from "../../../compiler/erb/context/block-use.ts";
import type { ParsedTemplate } from "../../../compiler/erb/parse/parse.ts";
import { isTestedForAbsence } from "../../../compiler/syntax/absence.ts";
import { isAssigned, isReference } from "../../../compiler/syntax/free-names.ts";
import { identifiersOf } from "../../../compiler/syntax/scopes.ts";
import { isFunction } from "../../../compiler/syntax/walk.ts";
import type { Problem } from "../problem.ts";
import { isPossibleLocal, type Surroundings } from "../virtual/names.ts";
import type { VirtualModule } from "../virtual/virtual-module.ts";

/** Warns of bare names that do not mean the data that they seem to mean. */
export function findMistakenNames(virtual: VirtualModule, erb: ParsedTemplate, around: Surroundings): void {
  const declared = new Set(erb.signature?.locals.map(({ name }) => name));
  for (const name of new Set(erb.references.map((use) => use.name))) {
    const uses = erb.references.filter((use) => use.name === name);
    const isOwn =
      declared.has(name) || uses.some((use) => isAssigned(use, erb.tree) || callOf(use, erb.tree));
    if (isOwn || /^(?:yield|assigns|localAssigns|undefined|[A-Z].*)$/.test(name)) continue;
    const mayBeLocal = isPossibleLocal(name, virtual, erb, around);
    const mayBeData = !erb.signature && (mayBeLocal || around.app.mayPass(name));
    const explain = (message: string): Problem[] => {
      const kind = /^Property 'meant' does not exist on type '(\w+)'\./.exec(message)?.[1];
      if (kind === "Unset") return mayBeLocal ? [] : warnOfUnset(virtual, erb, uses);
      return kind === "Helper" ? warnOfHelper(virtual, erb, uses, mayBeData) : [];
    };
    virtual.declare(virtual.probe(`$$.meaning<"${name}">().meant`, explain));
  }
  for (const node of erb.tree.nodes) {
    if (node.type !== "VariableDeclaration" || node.kind !== "var" || node.declare) continue;
    for (const declarator of node.declarations) warnOfVar(virtual, erb, declarator, declared);
  }
}

function isAfterTypeof(use: Node, { tree }: ParsedTemplate): boolean {
  const parent = tree.parentOf(tree.wrapped(use));
  return parent?.type === "UnaryExpression" && parent.operator === "typeof";
}

/** An optional shared assign that nothing has set is an unknown name, unless the template expects that. */
function warnOfUnset(virtual: VirtualModule, erb: ParsedTemplate, uses: IdentifierReference[]): Problem[] {
  if (uses.some((use) => isAfterTypeof(use, erb))) return [];
  if (erb.signature && uses.some((use) => isTestedForAbsence(use, erb.tree))) return [];
  const { name } = uses[0]!;
  const other = erb.signature ? `test it with if (${name})` : "declare the template's locals and test it";
  const message = `"${name}" is optional, and this fails when nothing has set it. Write assigns.${name}, or ${other}.`;
  return [virtual.warningAt(uses[0]!, message)];
}

function warnOfHelper(
  virtual: VirtualModule,
  erb: ParsedTemplate,
  uses: readonly IdentifierReference[],
  mayBeData: boolean,
): Problem[] {
  const { tree, signature, prints } = erb;
  const use = uses.find((each) => {
    // A helper is never absent, so a test is wrong even if some renders pass the data.
    if (isTestedForAbsence(each, tree)) return true;
    if (mayBeData || isIterated(each, tree) || isAfterTypeof(each, erb)) return false;
    const parent = tree.parentOf(tree.wrapped(each))!;
    if (parent.type === "MemberExpression") return !callOf(parent, tree);
    if (parent.type === "Property") return parent.shorthand;
    if (parent.type === "VariableDeclarator") return false;
    // In a template that declares its locals, to print a helper is an error already.
    return !signature || !prints.has(tree.parentOf(parent)!);
  });
  if (!use) return [];
  const { name } = use;
  const holder = virtual.code.template.isPartial ? "localAssigns" : "assigns";
  const message =
    `"${name}" is the helper of that name${signature ? "" : ", unless the render passes such data"}. ` +
    `For data, declare it in <%# locals: (${name}?) %>, or write ${holder}.${name}.`;
  return [virtual.warningAt(use, message)];
}

/** A `var` holds from the start of its function, so no line of that function can read data of its name. */
function warnOfVar(
  virtual: VirtualModule,
  { tree, signature }: ParsedTemplate,
  declarator: VariableDeclarator,
  declared: ReadonlySet<string>,
): void {
  const scope = tree.enclosing(declarator, isFunction);
  for (const binding of identifiersOf(declarator.id)) {
    const { name } = binding;
    const namesakes = tree.nodes.filter(
      (node) =>
        node.type === "Identifier" &&
        node.name === name &&
        node.start >= (signature?.node.end ?? 0) &&
        isReference(node, tree.parentOf(node)!) &&
        tree.enclosing(node, isFunction) === scope,
    );
    const earlier = namesakes.filter((node) => node !== binding && node.start < declarator.end);
    const isSet = (node: Node): boolean =>
      isAssigned(node, tree) ||
      (scope?.params as Node[] | undefined)?.includes(node) === true ||
      (tree.parentOf(node) as Partial<VariableDeclarator>).id === node;
    if (earlier.some(isSet)) continue;
    const message =
      `This var hides the data named "${name}" in the whole ${scope ? "block" : "template"}, even above this line. ` +
      `Choose another name, or give a default in <%# locals: (${name} = …) %>.`;
    const warning = virtual.warningAt(binding, message);
    if (earlier.length > 0 || (!scope && declared.has(name))) virtual.problems.push(warning);
    else if (!scope) virtual.declare(virtual.probe(`$$.unshared<"${name}">().free`, () => [warning]));
  }
}
