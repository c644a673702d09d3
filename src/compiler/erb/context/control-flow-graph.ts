import type { Node, SwitchStatement, TryStatement } from "oxc-parser";
import { isReference } from "../../syntax/free-names.ts";
import { type AnyFunction, childrenOf, isFunction, isType } from "../../syntax/walk.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import { type BlockUse, blockUseOf, holderOf, nameOf, printsAsText } from "./block-use.ts";

/** A node of a control-flow graph. One without `syntax` does nothing, and only splits or joins paths. */
export interface FlowNode {
  readonly next: FlowNode[];
  /** A statement that prints, a `try`, the name of a helper that prints (`concat`), or the function in `call`. */
  readonly syntax?: Node;
  /** Set if a function of the template is called here, or is passed to a helper as a block. */
  readonly call?: { readonly graph: FlowGraph; readonly use: BlockUse };
}

/** The control-flow graph of the template, or of one function in it. */
export interface FlowGraph {
  readonly syntax: Node;
  readonly entry: FlowNode;
  readonly exit: FlowNode;
}

/** A loop, a `switch` or a labelled statement, with the nodes to which `break` and `continue` jump. */
interface JumpTarget {
  readonly labels: readonly string[];
  readonly break: FlowNode;
  readonly continue?: FlowNode;
  /** Whether a `break` without a label leaves it. */
  readonly takesUnlabelled: boolean;
}

/**
 * Builds the control-flow graphs of a template and its functions, outer ones first. Conditions are not
 * evaluated, so every branch may be taken and every loop may run any number of times.
 */
export function buildGraphs(parsed: ParsedTemplate): FlowGraph[] {
  const builder = new GraphBuilder(parsed);
  builder.graph(parsed.program, [parsed.program]);
  return builder.graphs;
}

class GraphBuilder {
  readonly graphs: FlowGraph[] = [];
  private readonly parsed: ParsedTemplate;
  /** Scopes are not resolved. A name stands for a graph that calls any one of the functions with that name. */
  private readonly named = new Map<string, FlowGraph>();
  private readonly holders = new Set<Node>();
  private readonly textPrinters: ReadonlySet<Node>;
  private targets: JumpTarget[] = [];
  private exit!: FlowNode;

  constructor(parsed: ParsedTemplate) {
    this.parsed = parsed;
    this.textPrinters = new Set(parsed.references.filter((name) => printsAsText(name, parsed)));
    for (const node of parsed.tree.nodes) {
      const holder = isFunction(node) && holderOf(node, parsed.tree);
      const name = holder && nameOf(holder);
      if (!name) continue;
      this.holders.add(holder);
      this.named.set(name, newGraph(holder));
    }
  }

  graph(node: Node, parts: readonly Node[]): FlowGraph {
    const graph = newGraph(node);
    this.graphs.push(graph);
    const { targets, exit } = this;
    [this.targets, this.exit] = [[], graph.exit];
    link(this.addAll(parts, graph.entry), graph.exit);
    [this.targets, this.exit] = [targets, exit];
    return graph;
  }

  /** Adds the paths through `node`, starting at `from`. Returns their end, which is unreachable after a jump. */
  private add(node: Node | null, from: FlowNode, labels: readonly string[] = []): FlowNode {
    if (!node || isType(node)) return from;
    if (isFunction(node)) return this.function(node, from);
    const print = this.parsed.prints.get(node);
    if (print) return link(this.add(print.value ?? null, from), { next: [], syntax: node });
    switch (node.type) {
      case "IfStatement":
      case "ConditionalExpression": {
        const tested = this.add(node.test, from);
        return join(this.add(node.consequent, tested), this.add(node.alternate, tested));
      }
      case "LogicalExpression": {
        const left = this.add(node.left, from);
        return join(left, this.add(node.right, left));
      }
      case "ForStatement":
        return this.loop(node, this.add(node.init, from), labels, node.test, node.update);
      case "ForInStatement":
      case "ForOfStatement":
        return this.loop(node, this.add(node.right, from), labels, node.left, null);
      case "WhileStatement":
      case "DoWhileStatement":
        return this.loop(node, from, labels, node.test, null);
      case "SwitchStatement":
        return this.switch(node, from);
      case "TryStatement":
        return this.try(node, from);
      case "LabeledStatement": {
        const target = { labels: [node.label.name], break: { next: [] }, takesUnlabelled: false };
        const end = this.withTarget(target, () => this.add(node.body, from, [...labels, node.label.name]));
        return link(end, target.break);
      }
      case "BreakStatement":
      case "ContinueStatement": {
        const jump = node.type === "BreakStatement" ? "break" : "continue";
        const isTarget = (target: JumpTarget): boolean =>
          target[jump] !== undefined &&
          (node.label ? target.labels.includes(node.label.name) : target.takesUnlabelled);
        link(from, this.targets.findLast(isTarget)?.[jump]);
        return { next: [] };
      }
      case "ReturnStatement":
      case "ThrowStatement":
        link(this.add(node.argument, from), node.type === "ReturnStatement" ? this.exit : undefined);
        return { next: [] };
      default:
        return this.reference(node, this.addAll(childrenOf(node), from));
    }
  }

  private addAll(nodes: readonly Node[], from: FlowNode): FlowNode {
    let current = from;
    for (const node of nodes) current = this.add(node, current);
    return current;
  }

  private loop(
    node: Node & { body: Node },
    from: FlowNode,
    labels: readonly string[],
    test: Node | null,
    update: Node | null,
  ): FlowNode {
    const target = { labels, break: { next: [] }, continue: { next: [] }, takesUnlabelled: true };
    const [check, start]: [FlowNode, FlowNode] = [{ next: [] }, { next: [] }];
    link(from, node.type === "DoWhileStatement" ? start : check);
    const tested = this.add(test, check);
    link(tested, start);
    link(tested, target.break);
    link(
      this.withTarget(target, () => this.add(node.body, start)),
      target.continue,
    );
    link(this.add(update, target.continue), check);
    return target.break;
  }

  private switch({ discriminant, cases }: SwitchStatement, from: FlowNode): FlowNode {
    const tested = this.add(discriminant, from);
    const target = { labels: [], break: { next: [] }, takesUnlabelled: true };
    if (cases.every(({ test }) => test)) link(tested, target.break);
    const fallThrough = (current: FlowNode, each: Node): FlowNode => this.add(each, join(tested, current));
    return link(
      this.withTarget(target, () => cases.reduce(fallThrough, tested)),
      target.break,
    );
  }

  /** A `catch` starts where its `try` did: the printer first closes any tag that the failure left open. */
  private try(node: TryStatement, from: FlowNode): FlowNode {
    const start = link(from, { next: [], syntax: node });
    const tried = this.add(node.block, start);
    const ended = node.handler ? join(tried, this.add(node.handler, start)) : tried;
    return node.finalizer ? this.add(node.finalizer, join(ended, start)) : ended;
  }

  private function(node: AnyFunction, from: FlowNode): FlowNode {
    if (!node.body) return from;
    const graph = this.graph(node, [...node.params, node.body]);
    const holder = holderOf(node, this.parsed.tree);
    const named = holder && this.named.get(nameOf(holder) ?? "");
    if (!named) return this.call(node, graph, from);
    link(link(named.entry, { next: [], syntax: node, call: { graph, use: { how: "called" } } }), named.exit);
    // The calls of a variable are found by `reference`. A property may also be called from outside the template.
    const isVariable =
      holder.type === "Identifier" && !/^(?:Property|Method)/.test(this.parsed.tree.parentOf(holder)!.type);
    return isVariable ? from : this.call(node, graph, from);
  }

  private reference(node: Node, from: FlowNode): FlowNode {
    if (node.type !== "Identifier" && node.type !== "MemberExpression") return from;
    if (this.textPrinters.has(node)) return link(from, { next: [], syntax: node });
    const { tree } = this.parsed;
    const graph = this.named.get(nameOf(node) ?? "");
    if (!graph || this.holders.has(node) || !isReference(node, tree.parentOf(node)!)) return from;
    if (node.type === "Identifier") return this.call(node, graph, from);
    // The member may be another object's method of the same name, so one path goes around the call.
    return blockUseOf(node, this.parsed).how === "captured" ? from : join(from, this.call(node, graph, from));
  }

  private call(node: Node, graph: FlowGraph, from: FlowNode): FlowNode {
    const use = blockUseOf(node, this.parsed);
    const call: FlowNode = { next: [], syntax: node, call: { graph, use } };
    if (use.how !== "repeated") return link(from, call);
    const head = link(from);
    return link(link(head, call), head);
  }

  private withTarget(target: JumpTarget, addBody: () => FlowNode): FlowNode {
    this.targets.push(target);
    const end = addBody();
    this.targets.pop();
    return end;
  }
}

function newGraph(node: Node): FlowGraph {
  return { syntax: node, entry: { next: [] }, exit: { next: [] } };
}

/** Adds an edge, and returns the node at its end. */
function link(from: FlowNode, to: FlowNode = { next: [] }): FlowNode {
  from.next.push(to);
  return to;
}

/** Returns a node at which all these paths meet. */
function join(...ends: FlowNode[]): FlowNode {
  if (ends.every((end) => end === ends[0])) return ends[0]!;
  const joined: FlowNode = { next: [] };
  for (const end of ends) link(end, joined);
  return joined;
}
