import type { CallExpression, Node } from "oxc-parser";
import { isAssigned } from "../syntax/free-names.ts";
import { keyName, stringValue, type Tree, unwrap } from "../syntax/walk.ts";
import { DataFlow } from "./data-flow.ts";
import type { Origins } from "./data-paths.ts";
import type { HelperDeclaration, HelperDeclarations } from "./declarations.ts";
import { ANY, type Effects } from "./effects.ts";
import { MUTATORS } from "./known-functions.ts";

const TEMPLATE_OPTIONS = new Set(["partial", "layout", "template", "spacerTemplate"]);

/** The region that a helper call reads, `ANY` if it may read any, and `undefined` if none. */
export function regionRead(helper: HelperDeclaration | undefined, args: readonly Node[]): string | undefined {
  const reads = helper?.region === "reads" || (helper?.region === "both" && args.length === 1);
  const first = args[0] && unwrap(args[0]);
  if (!reads || !first) return undefined;
  return (
    stringValue(first) ?? (/^(Literal|ObjectExpression|ArrayExpression)$/.test(first.type) ? undefined : ANY)
  );
}

/** The call that has this node as its callee. */
export function callOf(node: Node, tree: Tree): CallExpression | undefined {
  const parent = tree.parentOf(node);
  return parent?.type === "CallExpression" && parent.callee === node ? parent : undefined;
}

/** Gathers a template's effects from the places where it uses helpers, data and the view. */
export class EffectFinder {
  private readonly tree: Tree;
  private readonly helpers: HelperDeclarations;
  private readonly found = {
    renders: new Set<string>(),
    writes: new Set<string>(),
    reads: new Set<string>(),
    names: new Set<string>(),
    sets: new Set<string>(),
    calls: new Set<string>(),
  };

  constructor(tree: Tree, helpers: HelperDeclarations) {
    this.tree = tree;
    this.helpers = helpers;
  }

  /** The effects gathered so far, together with the data flow from these origins. */
  effects(origins: Origins): Effects {
    const lists = Object.entries(this.found).map(([kind, names]) => [kind, [...names]]);
    return { ...Object.fromEntries(lists), ...new DataFlow(this.tree, origins, this.helpers).uses() };
  }

  add(kind: keyof EffectFinder["found"], name: string): void {
    this.found[kind].add(name);
  }

  listed(kind: keyof EffectFinder["found"]): string[] {
    return [...this.found[kind]];
  }

  helperCall(name: string, args: readonly Node[]): void {
    const { renders, region } = this.helpers.get(name) ?? {};
    this.add("calls", name);
    if (renders === "named") this.render(args[0]);
    else if (renders) this.add("renders", ANY);
    const hasContent = args.length > 1 || args[0]?.type === "SpreadElement";
    if (region === "writes" || (region === "both" && hasContent))
      this.add("writes", stringValue(args[0]) ?? ANY);
  }

  /**
   * Records a name that is used without being called, as in `items.map(render)`. Returns `true` if it is
   * a helper whose effects depend on its arguments. They are hidden, so the code may then do anything.
   */
  helperValue(name: string): boolean {
    const { renders, region } = this.helpers.get(name) ?? {};
    if (renders === "any") this.add("renders", ANY);
    const isUnknown = renders === "named" || region === "writes" || region === "both";
    if (isUnknown) this.anything();
    return isUnknown;
  }

  /** Records a use of the local or assign of this name. */
  data(name: string, node: Node): void {
    this.add("names", name);
    if (this.memberOf(node) && this.isChanged(node)) this.add("sets", name);
  }

  /** Records a use of the object that holds all assigns. */
  assigns(node: Node): void {
    const member = this.memberOf(node);
    this.add("names", member?.name ?? ANY);
    if (member ? this.isChanged(member.node) : !this.isOnlyRead(node)) this.add("sets", member?.name ?? ANY);
  }

  /** Records a use of the view. Code that receives the whole view may do anything. */
  view(node: Node): void {
    const member = this.memberOf(node);
    const call = member && callOf(member.node, this.tree);
    if (member?.name === undefined) {
      this.anything();
    } else if (member.name === "assigns") {
      this.assigns(member.node);
    } else if (member.name === "view") {
      this.view(member.node);
    } else if (call) {
      this.helperCall(member.name, call.arguments);
      const region = regionRead(this.helpers.get(member.name), call.arguments);
      if (region !== undefined) this.add("reads", region);
    } else if (!this.helperValue(member.name)) {
      this.add("names", member.name);
    }
  }

  anything(): void {
    for (const kind of ["renders", "writes", "reads", "names", "sets", "calls"] as const) this.add(kind, ANY);
  }

  private render(first: Node | undefined): void {
    const options = first && unwrap(first);
    if (options?.type !== "ObjectExpression") {
      this.add("renders", stringValue(first) ?? ANY);
      return;
    }
    let named = false;
    for (const property of options.properties) {
      const key = property.type === "Property" ? keyName(property.key, property.computed) : undefined;
      if (property.type !== "Property" || key === undefined) this.add("renders", ANY);
      else if (TEMPLATE_OPTIONS.has(key)) {
        const name = stringValue(property.value);
        if (name === undefined && key === "template") this.anything();
        this.add("renders", name ?? ANY);
        named ||= key === "partial" || key === "template";
      }
    }
    // Without a name, each record names its own partial.
    if (!named && options.properties.some(isRecordOption)) this.add("renders", ANY);
  }

  private memberOf(node: Node): { node: Node; name: string | undefined } | undefined {
    const object = this.tree.wrapped(node);
    const parent = this.tree.parentOf(object);
    if (parent?.type !== "MemberExpression" || parent.object !== object) return undefined;
    return { node: parent, name: keyName(parent.property, parent.computed) };
  }

  /** Whether a value, or something in it, is assigned to or changed in place. */
  private isChanged(node: Node): boolean {
    const member = this.memberOf(node);
    if (!member) return isAssigned(node, this.tree);
    if (MUTATORS.has(member.name ?? "") && callOf(member.node, this.tree)) return true;
    return this.isChanged(member.node);
  }

  /** Whether the code only reads an object's properties here, and makes no alias of the object. */
  private isOnlyRead(node: Node): boolean {
    const parent = this.tree.parentOf(this.tree.wrapped(node));
    if (parent?.type === "VariableDeclarator") return parent.id.type === "ObjectPattern";
    return /^(SpreadElement|BinaryExpression|ForInStatement)$/.test(parent?.type ?? "");
  }
}

function isRecordOption(property: Node): boolean {
  const key = property.type === "Property" ? keyName(property.key, property.computed) : undefined;
  return key !== "layout" && key !== "locals" && key !== "formats";
}
