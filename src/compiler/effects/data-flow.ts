import type { Node } from "oxc-parser";
import { entryOf } from "../../support/entry-of.ts";
import { isAssigned } from "../syntax/free-names.ts";
import { isFunction, keyName, type Tree } from "../syntax/walk.ts";
import { ASSIGNS, BUILDER, bare, DataPaths, GLOBAL, isCall, type Origins, receiverOf } from "./data-paths.ts";
import type { HelperDeclarations } from "./declarations.ts";
import {
  type Alias,
  ANY,
  ARGUMENTS,
  type DataPath,
  type Effects,
  type Handoff,
  OUTER,
  YIELDED,
} from "./effects.ts";
import { ITERATORS, MUTATORS, onlyReads } from "./known-functions.ts";

const UNRESOLVABLE = [ANY, ARGUMENTS, OUTER, GLOBAL];

/** Finds where code may change its data: by itself, through a function that it calls, or through a partial. */
export class DataFlow {
  private readonly tree: Tree;
  private readonly origins: Origins;
  private readonly helpers: HelperDeclarations;
  private readonly paths: DataPaths;
  private readonly changes = new Set<DataPath>();
  private readonly handoffs = new Map<DataPath, Set<DataPath>>();
  private readonly aliases = new Map<string, Set<DataPath>>();

  constructor(tree: Tree, origins: Origins, helpers: HelperDeclarations) {
    this.tree = tree;
    this.origins = origins;
    this.helpers = helpers;
    this.paths = new DataPaths(tree, origins, helpers);
  }

  uses(): Pick<Effects, "changes" | "handoffs" | "aliases"> {
    for (const node of this.tree.nodes) this.visit(node);
    return {
      changes: [...this.changes],
      handoffs: Array.from(this.handoffs, ([callee, values]): Handoff => ({ callee, values: [...values] })),
      aliases: Array.from(this.aliases, ([name, values]): Alias => ({ name, values: [...values] })),
    };
  }

  private visit(node: Node): void {
    if (isCall(node)) this.call(node.callee, node.arguments);
    else if (node.type === "TaggedTemplateExpression") this.call(node.tag, node.quasi.expressions);
    else if (node.type === "ThrowStatement") this.handOff(ANY, [node.argument]);
    else if (node.type === "MemberExpression" && isAssigned(node, this.tree)) {
      // Setting an assign changes no object. The `sets` list of the effects records it.
      if (this.paths.exact(node.object) !== ASSIGNS) this.change(node.object);
      // The stored value escapes: other code can reach it through the object.
      const assignment = this.tree.enclosing(node, ({ type }) => type === "AssignmentExpression");
      if (assignment?.type === "AssignmentExpression") this.handOff(ANY, [assignment.right]);
    } else if (node.type === "Identifier") {
      const origin = this.origins.get(node);
      if (typeof origin === "string" && origin.startsWith(OUTER) && isAssigned(node, this.tree))
        this.changes.add(OUTER);
    }
  }

  private call(callee: Node, args: readonly Node[]): void {
    // The body of a local function is visited like other code, with its parameters bound to the arguments.
    if (this.paths.functionsOf(callee)) return;
    const path = this.paths.exact(callee);
    const name = nameOf(callee);
    const receiver = receiverOf(callee);
    const helper = this.helpers.get(path ?? "");
    if (helper?.renders === "named" || name === "$render") this.passLocals(args);
    if (helper?.yieldsArguments) record(this.aliases, YIELDED, this.paths.of(args));
    if (path?.startsWith(BUILDER) || this.isFormBuilder(receiver[0])) return;
    if (path === `${GLOBAL}.assign` || path === "Object.assign") {
      if (args[0]) this.change(args[0]);
      if (args[0]?.type !== "ObjectExpression") this.handOff(ANY, args);
      return;
    }

    if (ITERATORS.has(name))
      this.callBack(args[/^(from|groupBy)/.test(name) ? 1 : 0], [...receiver, ...args]);
    if (MUTATORS.has(name) && path?.startsWith(OUTER)) this.changes.add(OUTER);
    if (isResolvable(path)) record(this.handoffs, path, this.paths.of(args), true);
    else if (!onlyReads(name)) this.handOff(ANY, [...(receiver.length > 0 ? receiver : [callee]), ...args]);
    else {
      // The name is that of a standard method, but the data may define its own method with that name.
      for (const object of this.paths.of(receiver).filter(isResolvable))
        record(this.handoffs, `${object}.${name}`, this.paths.of(args), true);
    }
  }

  private callBack(callback: Node | undefined, values: readonly Node[]): void {
    if (!callback || this.paths.functionsOf(callback)) return;
    const path = this.paths.exact(callback);
    const others = values.filter((each) => each !== callback);
    if (isResolvable(path)) this.handOff(path, others);
    else if (!onlyReads(nameOf(callback))) this.handOff(ANY, others);
  }

  private passLocals(args: readonly Node[]): void {
    const [first, second] = args.map(bare);
    if (first?.type !== "ObjectExpression") {
      if (first) this.alias(ANY, first);
      if (second) this.aliasEach(second);
      return;
    }
    for (const option of first.properties) {
      if (option.type !== "Property") this.alias(ANY, option);
      else if (keyName(option.key, option.computed) === "locals") this.aliasEach(bare(option.value));
      else this.alias(ANY, option.value);
    }
  }

  private aliasEach(locals: Node): void {
    for (const local of locals.type === "ObjectExpression" ? locals.properties : [locals]) {
      this.alias((local.type === "Property" && keyName(local.key, local.computed)) || ANY, local);
    }
  }

  private alias(name: string, value: Node): void {
    record(
      this.aliases,
      name,
      this.paths.of([value]).filter((path) => path !== name),
    );
  }

  private change(target: Node): void {
    // An object literal is new. Its values may be shared, but assigning to its properties leaves them alone.
    if (bare(target).type === "ObjectExpression") return;
    for (const path of this.paths.of([target])) this.changes.add(path);
  }

  private handOff(callee: DataPath, values: readonly Node[]): void {
    record(this.handoffs, callee, this.paths.of(values));
  }

  private isFormBuilder(node: Node | undefined): boolean {
    if (node?.type !== "Identifier") return false;
    const takesIt = (each: Node): boolean =>
      isFunction(each) && each.params[0]?.type === "Identifier" && each.params[0].name === node.name;
    const block = this.tree.enclosing(node, takesIt);
    const call = block && this.tree.parentOf(block);
    const name = call?.type === "CallExpression" ? nameOf(call.callee) : "";
    // `fields` is a method of the form builder, and gives a nested builder.
    return name === "fields" || this.helpers.get(name)?.givesFormBuilder === true;
  }
}

/** Whether a render can look up the function at this path, and so read its source. */
function isResolvable(path: DataPath | undefined): path is DataPath {
  return path !== undefined && !UNRESOLVABLE.some((root) => path.startsWith(root));
}

function nameOf(callee: Node): string {
  const inner = bare(callee);
  if (inner.type === "Identifier") return inner.name;
  return (inner.type === "MemberExpression" && keyName(inner.property, inner.computed)) || "";
}

function record(
  map: Map<string, Set<DataPath>>,
  key: string,
  paths: readonly DataPath[],
  keepEmpty = false,
): void {
  if (paths.length === 0 && !keepEmpty) return;
  const recorded = entryOf(map, key, () => new Set<DataPath>());
  for (const path of paths) recorded.add(path);
}
