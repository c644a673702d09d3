import type { IdentifierReference, Node } from "oxc-parser";
import { freeNames, isReference } from "../syntax/free-names.ts";
import { identifiersOf } from "../syntax/scopes.ts";
import { type AnyFunction, isFunction, keyName, type Tree } from "../syntax/walk.ts";
import { ASSIGNS, BUILDER, GLOBAL, importsOf, type Origin, VIEW } from "./data-paths.ts";
import type { HelperDeclarations } from "./declarations.ts";
import { callOf, EffectFinder } from "./effect-finder.ts";
import { ANY, ARGUMENTS, type Effects, OUTER } from "./effects.ts";

type Parameter = "builder" | "data" | "view";

/** The effects of a helper, which reaches the render through `this` and through its arguments. */
export function helperEffects(tree: Tree, helper: AnyFunction, helpers: HelperDeclarations): Effects {
  const finder = new EffectFinder(tree, helpers);
  const origins = argumentOrigins(tree, helper, finder);
  for (const [use, origin] of origins) {
    if (typeof origin === "string" && origin.startsWith(OUTER) && !callOf(use, tree))
      finder.add("names", origin);
  }
  for (const use of usesOfThis(tree, helper)) {
    finder.view(use);
    origins.set(use, VIEW);
  }
  return finder.effects(origins);
}

/** The effects of a method of an object in the data. Its `this` is treated as one more argument. */
export function methodEffects(tree: Tree, method: AnyFunction, helpers: HelperDeclarations): Effects {
  const finder = new EffectFinder(tree, helpers);
  const origins = argumentOrigins(tree, method, finder);
  for (const use of usesOfThis(tree, method)) origins.set(use, ARGUMENTS);
  return finder.effects(origins);
}

/** The effects of a template that is a function with these parameters. */
export function templateEffects(
  tree: Tree,
  template: AnyFunction | undefined,
  roles: readonly Parameter[],
  helpers: HelperDeclarations,
): Effects {
  const finder = new EffectFinder(tree, helpers);
  const origins = outerOrigins(tree, finder);
  const params: readonly Node[] = template?.params ?? [];
  const [builder, data, view] = (["builder", "data", "view"] as const).map(
    (role) => params[roles.indexOf(role)],
  );
  const takesRest = params.some(({ type }) => type === "RestElement");
  if (!template || takesRest || usesOfArguments(tree, template).length > 0) finder.anything();
  if (view && view.type !== "Identifier") finder.anything();

  for (const use of usesOf(builder, tree)) origins.set(use, BUILDER);
  if (data) bindData(data, tree, finder, origins);
  const viewUses = new Set(usesOf(view, tree));
  for (const node of tree.nodes) {
    if (viewUses.has(node)) {
      finder.view(node);
      origins.set(node, VIEW);
    } else if (node.type === "MemberExpression" && keyName(node.property, node.computed) === "$render") {
      finder.helperCall("render", callOf(node, tree)?.arguments ?? []);
    }
  }
  return finder.effects(origins);
}

/** The uses of a parameter, and of any variable that shadows it. */
export function usesOf(param: Node | undefined, tree: Tree): Node[] {
  if (param?.type !== "Identifier") return [];
  return tree.nodes.filter(
    (node) =>
      node.type === "Identifier" &&
      node.name === param.name &&
      node !== param &&
      isReference(node, tree.parentOf(node)!),
  );
}

function bindData(data: Node, tree: Tree, finder: EffectFinder, origins: Map<Node, Origin>): void {
  const bind = (pattern: Node, name: string, origin: Origin): void => {
    finder.add("names", name);
    for (const variable of identifiersOf(pattern))
      for (const use of usesOf(variable, tree)) origins.set(use, origin);
  };
  if (data.type !== "ObjectPattern") {
    bind(data, ANY, data.type === "Identifier" ? ASSIGNS : ANY);
    return;
  }
  for (const property of data.properties as Node[]) {
    if (property.type !== "Property") {
      bind(property, ANY, ANY);
      continue;
    }
    const name = keyName(property.key, property.computed) ?? ANY;
    const variable = property.value.type === "AssignmentPattern" ? property.value.left : property.value;
    bind(variable, name, variable.type === "Identifier" ? name : { within: name });
  }
}

function argumentOrigins(tree: Tree, fn: AnyFunction, finder: EffectFinder): Map<Node, Origin> {
  const origins = outerOrigins(tree, finder);
  const variables = (fn.params as Node[]).flatMap(identifiersOf);
  for (const use of variables.flatMap((variable) => usesOf(variable, tree))) origins.set(use, ARGUMENTS);
  for (const use of usesOfArguments(tree, fn)) origins.set(use, ARGUMENTS);
  return origins;
}

function outerOrigins(tree: Tree, finder: EffectFinder): Map<Node, Origin> {
  const free = freeNames(tree);
  if (free.some(({ name }) => name === "eval")) finder.anything();
  const originOf = ({ name }: IdentifierReference): Origin =>
    name in globalThis && name !== "globalThis" ? GLOBAL : `${OUTER}.${name}`;
  return new Map<Node, Origin>([...importsOf(tree), ...free.map((node) => [node, originOf(node)] as const)]);
}

function usesOfThis(tree: Tree, fn: AnyFunction): Node[] {
  return tree.nodes.filter(
    (node) => /^(ThisExpression|Super)$/.test(node.type) && binderOf(node, tree) === fn,
  );
}

function usesOfArguments(tree: Tree, fn: AnyFunction): Node[] {
  return tree.nodes.filter(
    (node) => node.type === "Identifier" && node.name === "arguments" && binderOf(node, tree) === fn,
  );
}

/** The function that gives `this` and `arguments` their values at a node. Arrow functions have neither. */
function binderOf(node: Node, tree: Tree): Node | undefined {
  return tree.enclosing(node, (each) => isFunction(each) && each.type !== "ArrowFunctionExpression");
}
