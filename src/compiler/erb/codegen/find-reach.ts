import type { CallExpression, Node } from "oxc-parser";
import { callOf, EffectFinder, regionRead } from "../../effects/effect-finder.ts";
import { ANY } from "../../effects/effects.ts";
import type { Reach } from "../../effects/reach.ts";
import { childrenOf, isFunction, isType, keyName, stringValue, unwrap } from "../../syntax/walk.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import { SharedChanges } from "./shared-changes.ts";
import { Variables } from "./variables.ts";

type ListName = "fragments" | "frames" | "renders" | "calls" | "values" | "reads" | "writes";

/** Finds what the expressions of one template may reach, also through the template's own variables. */
export class ReachFinder {
  private readonly parsed: ParsedTemplate;
  private readonly free: ReadonlySet<Node>;
  private readonly variables: Variables;
  private readonly changes: SharedChanges;

  constructor(parsed: ParsedTemplate) {
    this.parsed = parsed;
    this.free = new Set(parsed.references);
    this.variables = new Variables(parsed);
    this.changes = new SharedChanges(parsed, this.variables);
  }

  /** The reach of each call of `fragment` or `turboFrameTag`. */
  sites(): Reach[] {
    return this.parsed.references.flatMap((node) => {
      const [name, call] = this.helperCallAt(node) ?? [];
      return call && this.listOfSite(name!) ? [this.reachOf(call)] : [];
    });
  }

  /** The regions that the template reads anywhere. */
  regionsRead(): string[] {
    const { references, helpers } = this.parsed;
    return references.flatMap((node) => {
      const [name, call] = this.helperCallAt(node) ?? [];
      return (call && regionRead(helpers.get(name!), call.arguments)) ?? [];
    });
  }

  /** Whether a statement of the template calls something that may change the data which it was given. */
  actsOnData(): boolean {
    const { tree, program } = this.parsed;
    return tree.nodes.some((node) => this.changes.actsOnShared(node, program));
  }

  reachOf(root: Node): Reach {
    const { tree, helpers } = this.parsed;
    const reach: { -readonly [Key in keyof Reach]: Reach[Key] } = {};
    const add = (list: ListName, ...names: readonly string[]): void => {
      if (names.length > 0) reach[list] = [...new Set([...(reach[list] ?? []), ...names])];
    };
    const roots = new Set([root]);
    const visitCall = (name: string, call: CallExpression): void => {
      const helper = helpers.get(name);
      const site = this.listOfSite(name);
      const region = regionRead(helper, call.arguments);
      add("calls", name);
      if (site) add(site, namePattern(call, site));
      if (region !== undefined) add("reads", region);
      const mayYield = helper?.yieldsArguments && (region === undefined || region === ANY);
      if (mayYield && !call.arguments.some(isFunction)) reach.always = true;
      if (!helper?.renders && !helper?.region) return;
      const finder = new EffectFinder(tree, helpers);
      finder.helperCall(name, call.arguments);
      add("renders", ...finder.listed("renders"));
      add("writes", ...finder.listed("writes"));
    };
    const visit = (node: Node): void => {
      if (node.type === "Identifier" && !this.isMark(node)) {
        const [name, call] = this.helperCallAt(node) ?? [];
        const helper = this.free.has(node) ? helpers.get(node.name) : undefined;
        if (this.free.has(node) && !helper && !this.isOwnerOfMember(node)) add("values", node.name);
        if (call) visitCall(name!, call);
        else if (
          helper?.yieldsArguments ||
          (node.name === "view" && this.free.has(node) && !this.isOwnerOfMember(node))
        ) {
          add("calls", node.name);
          reach.always = true;
        } else if (helper?.renders) add("renders", ANY);
        else if (!this.isKey(node)) for (const value of this.variables.valuesOf(node, root)) roots.add(value);
      }
      if (this.changes.includes(node, root)) reach.always = true;
      for (const child of childrenOf(node)) if (!isType(child)) visit(child);
    };
    for (const each of roots) visit(each);
    if (reach.calls && this.passesOutput(root, false)) reach.passesOutput = true;
    const block = this.blockOfSite(unwrap(root));
    if (block) reach.block = this.reachOf(block);
    return reach;
  }

  private blockOfSite(node: Node): Node | undefined {
    if (node.type !== "CallExpression" || node.callee.type !== "Identifier") return undefined;
    return this.listOfSite(node.callee.name) ? node.arguments.findLast(isFunction) : undefined;
  }

  /** The helper's name and the call, if this free name starts one: `name(…)` or `view.name(…)`. */
  private helperCallAt(node: Node): [string, CallExpression] | undefined {
    if (node.type !== "Identifier" || !this.free.has(node)) return undefined;
    const { tree } = this.parsed;
    const parent = tree.parentOf(node);
    const isMethod = node.name === "view" && parent?.type === "MemberExpression";
    const name = isMethod ? keyName(parent.property, parent.computed) : node.name;
    const call = callOf(isMethod ? parent : node, tree);
    return call && name !== undefined ? [name, call] : undefined;
  }

  private listOfSite(name: string): "fragments" | "frames" | undefined {
    if (!this.parsed.helpers.has(name)) return undefined;
    return name === "fragment" ? "fragments" : name === "turboFrameTag" ? "frames" : undefined;
  }

  /** Whether something is rendered or captured among the arguments of a call, outside its blocks. */
  private passesOutput(node: Node, isArgument: boolean): boolean {
    if (isFunction(node)) return false;
    if (node.type !== "CallExpression")
      return childrenOf(node).some((child) => this.passesOutput(child, isArgument));
    const helper = node.callee.type === "Identifier" ? this.parsed.helpers.get(node.callee.name) : undefined;
    if (isArgument && (helper?.renders || helper?.yieldsArguments)) return true;
    return node.arguments.some((each) => this.passesOutput(each, true));
  }

  private isMark(node: Node): boolean {
    return this.parsed.skeleton.marks.has(node.start);
  }

  private isOwnerOfMember(node: Node): boolean {
    return this.parsed.tree.parentOf(node)?.type === "MemberExpression";
  }

  private isKey(node: Node): boolean {
    const parent = this.parsed.tree.parentOf(node);
    if (parent?.type === "MemberExpression") return parent.property === node && !parent.computed;
    return parent?.type === "Property" && parent.key === node && !parent.computed && !parent.shorthand;
  }
}

function namePattern({ arguments: [first, second] }: CallExpression, list: ListName): string {
  const name = first && unwrap(first);
  const start = name?.type === "TemplateLiteral" ? (name.quasis[0]?.value.cooked ?? "") : "";
  const whole = stringValue(name);
  if (whole === undefined) return start + ANY;
  // The id of a frame may have more parts, which are joined to the first.
  const mayGoOn = list === "frames" && second && !isFunction(second) && second.type !== "ObjectExpression";
  return mayGoOn ? whole + ANY : whole;
}
