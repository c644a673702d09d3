import type { CallExpression, Node } from "oxc-parser";
import { entryOf } from "../../../support/entry-of.ts";
import { ownerOf } from "../../effects/changes.ts";
import { bare } from "../../effects/data-paths.ts";
import { ITERATORS, MUTATORS, PICKERS } from "../../effects/known-functions.ts";
import { identifiersOf, type Name } from "../../syntax/scopes.ts";
import { isFunction, isInside } from "../../syntax/walk.ts";
import { isIterated, nameOf } from "../context/block-use.ts";
import { outcomesOf } from "../context/known-values.ts";
import type { ParsedTemplate } from "../parse/parse.ts";

/** Code that gives a variable its value. */
interface Definition {
  readonly value: Node;
  /** The variable gets the whole value, or a part as from a pattern or a loop, or the value is stored in it. */
  readonly kind: "whole" | "part" | "stored";
}

/** Follows the variables of one template to their values, and tells which changes stay inside an expression. */
export class Variables {
  private readonly parsed: ParsedTemplate;
  /** The definitions by scope and by name. Free names have no scope. */
  private readonly definitions = new Map<Node | undefined, Map<string, Definition[]>>();
  /** The first parameters of the callbacks of `reduce`, which start with a value that the source shows. */
  private readonly accumulators = new Set<Node>();

  constructor(parsed: ParsedTemplate) {
    this.parsed = parsed;
    const { nodes } = parsed.tree;
    for (const node of nodes) this.defineVariables(node);
    for (const node of nodes) if (node.type === "CallExpression") this.defineByCall(node);
  }

  /** The code outside an expression that may have given a variable its value, or something that it holds. */
  valuesOf(name: Name, expression: Node): Node[] {
    const definitions = this.definitionsOf(name);
    if (definitions.length === 0) return [];
    // An expression that calls a function has the arguments itself. Those of other calls are nothing to it.
    if (this.isParameter(name) && !isInside(expression, this.parsed.scopes.scopeOf(name)!)) return [];
    return definitions
      .filter(({ value, kind }) => !isInside(value, expression) && !(kind === "part" && this.isData(value)))
      .map(({ value }) => value);
  }

  /** Whether a variable is made anew each time an expression runs, or a function that it calls. */
  isOwn(name: Name, expression: Node): boolean {
    const { tree, scopes } = this.parsed;
    const scope = scopes.scopeOf(name);
    if (!scope) return false;
    if (isInside(scope, expression)) return true;
    // Any other inner function may outlive the call that made the variable.
    const user = tree.enclosing(name, (node) => isFunction(node) && !isIterated(node, tree));
    return user !== undefined && !isInside(expression, user) && isInside(scope, user);
  }

  /** Whether a variable holds nothing but functions that are written in the template. */
  isOwnFunction(name: Name): boolean {
    const definitions = this.definitionsOf(name);
    return definitions.length > 0 && definitions.every(({ value }) => isFunction(bare(value)));
  }

  /** Whether a value may be an object that the code around an expression also has. */
  mayBeShared(value: Node, expression: Node): boolean {
    const pending = new Set([value]);
    for (const each of pending) {
      for (const node of outcomesOf(each).map(bare)) {
        if (node.type === "ThisExpression") return true;
        if (node.type === "AwaitExpression") pending.add(node.argument);
        else if (node.type === "AssignmentExpression") pending.add(node.left).add(node.right);
        else if (node.type === "MemberExpression" || (node.type === "CallExpression" && picks(node))) {
          const holder = ownerOf(node.type === "CallExpression" ? node.callee : node);
          if (!this.ownValuesOf(holder, expression)?.map(bare).every(holdsNothing)) return true;
        } else if (node.type === "Identifier" && node.name !== "undefined") {
          const values = this.ownValuesOf(node, expression);
          if (!values) return true;
          for (const own of values) pending.add(own);
        }
      }
    }
    return false;
  }

  private definitionsOf(name: Name): readonly Definition[] {
    return this.definitions.get(this.parsed.scopes.scopeOf(name))?.get(name.name) ?? [];
  }

  /** Whether a value comes from the render's data, whose rows hold no code of this template. */
  private isData(value: Node): boolean {
    const owner = ownerOf(value);
    return (
      owner.type === "Identifier" &&
      !this.parsed.scopes.scopeOf(owner) &&
      this.definitionsOf(owner).length === 0
    );
  }

  /** All the values of a variable of the expression, or `undefined` if one may come from elsewhere. */
  private ownValuesOf(name: Node, expression: Node): Node[] | undefined {
    if (name.type !== "Identifier" || !this.isOwn(name, expression) || this.isParameter(name))
      return undefined;
    const given = this.definitionsOf(name).filter(({ kind }) => kind !== "stored");
    const areKnown = given.length > 0 && given.every(({ kind }) => kind === "whole");
    return areKnown ? given.map(({ value }) => value) : undefined;
  }

  /** Whether a variable is a parameter to which any caller may give its value. */
  private isParameter(name: Name): boolean {
    const scope = this.parsed.scopes.scopeOf(name);
    const parameters: Node[] = scope && isFunction(scope) ? scope.params : [];
    return parameters
      .flatMap(identifiersOf)
      .some((each) => each.name === name.name && !this.accumulators.has(each));
  }

  private defineVariables(node: Node): void {
    const { signature, skeleton } = this.parsed;
    if (node.type === "VariableDeclarator" && node.init) this.define(node.id, node.init);
    else if (node.type === "FunctionDeclaration" && node !== signature?.node) this.define(node.id, node);
    else if (node.type === "ForOfStatement") {
      const { left, right } = node;
      this.define(left.type === "VariableDeclaration" ? left.declarations[0]!.id : left, right, "part");
    } else if (node.type === "AssignmentExpression" && !skeleton.marks.has(node.left.start)) {
      const isMember = node.left.type === "MemberExpression";
      this.define(ownerOf(node.left), node.right, isMember ? "stored" : "whole");
    }
  }

  /** A call passes values to a function of the template or to its callback, or stores them in its object. */
  private defineByCall(call: CallExpression): void {
    const callee = bare(call.callee);
    const parametersOf = (node: Node): Node[] => {
      const values = node.type === "Identifier" ? this.definitionsOf(node).map(({ value }) => value) : [node];
      return values.map(bare).flatMap((each) => (isFunction(each) ? each.params : []));
    };
    for (const parameter of parametersOf(callee))
      for (const argument of call.arguments) this.define(parameter, argument);
    if (callee.type !== "MemberExpression") return;
    const method = nameOf(callee) ?? "";
    if (MUTATORS.has(method)) for (const each of call.arguments) this.define(ownerOf(callee), each, "stored");
    if (!ITERATORS.has(method)) return;
    const parameters = call.arguments.flatMap(parametersOf);
    const [callback, start] = call.arguments;
    if (method.startsWith("reduce") && start && isFunction(callback!) && parameters[0]) {
      this.accumulators.add(parameters[0]);
      this.define(parameters.shift()!, start);
    }
    for (const parameter of parameters) this.define(parameter, callee.object, "part");
  }

  private define(target: Node | null, value: Node, given: Definition["kind"] = "whole"): void {
    const kind = target?.type === "Identifier" ? given : "part";
    for (const name of identifiersOf(target)) {
      const byName = entryOf(this.definitions, this.parsed.scopes.scopeOf(name), () => new Map());
      entryOf(byName, name.name, (): Definition[] => []).push({ value, kind });
    }
  }
}

/** Whether a call gives something that its object holds. A `find` that takes an object is a database's query. */
function picks({ callee, arguments: [first] }: CallExpression): boolean {
  const name = bare(callee).type === "MemberExpression" ? (nameOf(bare(callee)) ?? "") : "";
  return PICKERS.has(name) && !(ITERATORS.has(name) && (!first || bare(first).type === "ObjectExpression"));
}

/** Whether a value is made with no other object in it. */
function holdsNothing(node: Node): boolean {
  switch (node.type) {
    case "ObjectExpression":
      return node.properties.every((each) => each.type === "Property" && holdsNothing(each.value));
    case "ArrayExpression":
      return node.elements.every((each) => !each || holdsNothing(each));
    case "NewExpression":
      return nameOf(node.callee) === "URL" || node.arguments.every(holdsNothing);
    default:
      return node.type === "Literal" || node.type === "TemplateLiteral";
  }
}
