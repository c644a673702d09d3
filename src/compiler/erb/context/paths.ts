import type { Node, SwitchStatement, TryStatement } from "oxc-parser";
import { isReference } from "../../syntax/free-names.ts";
import { type AnyFunction, childrenOf, isFunction, isType } from "../../syntax/walk.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import { holderOf, nameOf, printsAsText, useOf } from "./block-use.ts";
import { link, merge, newRoutine, type Routine, type Step } from "./step.ts";

interface Target {
  readonly labels: readonly string[];
  readonly break: Step;
  readonly continue?: Step;
  /** Whether a `break` without a label leaves it. */
  readonly isDefault: boolean;
}

/** Every order in which a template may print, as a graph. Any condition may go either way. Outer routines come first. */
export function tracePaths(parsed: ParsedTemplate): Routine[] {
  const tracer = new PathTracer(parsed);
  tracer.routine(parsed.program, [parsed.program]);
  return tracer.routines;
}

class PathTracer {
  readonly routines: Routine[] = [];
  private readonly parsed: ParsedTemplate;
  private readonly named = new Map<string, Routine>();
  private readonly holders = new Set<Node>();
  private readonly textPrinters: ReadonlySet<Node>;
  private targets: Target[] = [];
  private exit!: Step;

  constructor(parsed: ParsedTemplate) {
    this.parsed = parsed;
    this.textPrinters = new Set(parsed.references.filter((name) => printsAsText(name, parsed)));
    for (const node of parsed.tree.nodes) {
      const holder = isFunction(node) && holderOf(node, parsed.tree);
      const name = holder && nameOf(holder);
      if (!name) continue;
      this.holders.add(holder);
      this.named.set(name, newRoutine(holder));
    }
  }

  routine(node: Node, parts: readonly Node[]): Routine {
    const routine = newRoutine(node);
    this.routines.push(routine);
    const { targets, exit } = this;
    [this.targets, this.exit] = [[], routine.exit];
    link(this.followAll(parts, routine.entry), routine.exit);
    [this.targets, this.exit] = [targets, exit];
    return routine;
  }

  /** Adds the paths through a node, and gives the step after it. */
  private follow(node: Node | null, from: Step, labels: readonly string[] = []): Step {
    if (!node || isType(node)) return from;
    if (isFunction(node)) return this.function(node, from);
    const print = this.parsed.prints.get(node);
    if (print) return link(this.follow(print.value ?? null, from), { next: [], node });
    switch (node.type) {
      case "IfStatement":
      case "ConditionalExpression": {
        const tested = this.follow(node.test, from);
        return merge(this.follow(node.consequent, tested), this.follow(node.alternate, tested));
      }
      case "LogicalExpression": {
        const left = this.follow(node.left, from);
        return merge(left, this.follow(node.right, left));
      }
      case "ForStatement":
        return this.loop(node, this.follow(node.init, from), labels, node.test, node.update);
      case "ForInStatement":
      case "ForOfStatement":
        return this.loop(node, this.follow(node.right, from), labels, node.left, null);
      case "WhileStatement":
      case "DoWhileStatement":
        return this.loop(node, from, labels, node.test, null);
      case "SwitchStatement":
        return this.switch(node, from);
      case "TryStatement":
        return this.try(node, from);
      case "LabeledStatement": {
        const target = { labels: [node.label.name], break: { next: [] }, isDefault: false };
        const end = this.within(target, () => this.follow(node.body, from, [...labels, node.label.name]));
        return link(end, target.break);
      }
      case "BreakStatement":
      case "ContinueStatement": {
        const jump = node.type === "BreakStatement" ? "break" : "continue";
        const isMeant = (target: Target): boolean =>
          target[jump] !== undefined &&
          (node.label ? target.labels.includes(node.label.name) : target.isDefault);
        link(from, this.targets.findLast(isMeant)?.[jump]);
        return { next: [] };
      }
      case "ReturnStatement":
      case "ThrowStatement":
        link(this.follow(node.argument, from), node.type === "ReturnStatement" ? this.exit : undefined);
        return { next: [] };
      default:
        return this.reference(node, this.followAll(childrenOf(node), from));
    }
  }

  private followAll(nodes: readonly Node[], from: Step): Step {
    let step = from;
    for (const node of nodes) step = this.follow(node, step);
    return step;
  }

  private loop(
    node: Node & { body: Node },
    from: Step,
    labels: readonly string[],
    test: Node | null,
    update: Node | null,
  ): Step {
    const target = { labels, break: { next: [] }, continue: { next: [] }, isDefault: true };
    const [check, start]: [Step, Step] = [{ next: [] }, { next: [] }];
    link(from, node.type === "DoWhileStatement" ? start : check);
    const tested = this.follow(test, check);
    link(tested, start);
    link(tested, target.break);
    link(
      this.within(target, () => this.follow(node.body, start)),
      target.continue,
    );
    link(this.follow(update, target.continue), check);
    return target.break;
  }

  private switch({ discriminant, cases }: SwitchStatement, from: Step): Step {
    const tested = this.follow(discriminant, from);
    const target = { labels: [], break: { next: [] }, isDefault: true };
    if (cases.every(({ test }) => test)) link(tested, target.break);
    const fallThrough = (step: Step, each: Node): Step => this.follow(each, merge(tested, step));
    return link(
      this.within(target, () => cases.reduce(fallThrough, tested)),
      target.break,
    );
  }

  /** A `catch` starts where its `try` did: the printer first closes any tag that the failure left open. */
  private try(node: TryStatement, from: Step): Step {
    const start = link(from, { next: [], node });
    const tried = this.follow(node.block, start);
    const ended = node.handler ? merge(tried, this.follow(node.handler, start)) : tried;
    return node.finalizer ? this.follow(node.finalizer, merge(ended, start)) : ended;
  }

  private function(node: AnyFunction, from: Step): Step {
    if (!node.body) return from;
    const routine = this.routine(node, [...node.params, node.body]);
    const holder = holderOf(node, this.parsed.tree);
    const named = holder && this.named.get(nameOf(holder) ?? "");
    if (!named) return this.call(node, routine, from);
    link(link(named.entry, { next: [], node, call: { routine, use: { how: "called" } } }), named.exit);
    // A variable is followed to its uses. A property may also be read by code that is not in view.
    const isVariable =
      holder.type === "Identifier" && !/^(?:Property|Method)/.test(this.parsed.tree.parentOf(holder)!.type);
    return isVariable ? from : this.call(node, routine, from);
  }

  private reference(node: Node, from: Step): Step {
    if (node.type !== "Identifier" && node.type !== "MemberExpression") return from;
    if (this.textPrinters.has(node)) return link(from, { next: [], node });
    const { tree, prints } = this.parsed;
    const routine = this.named.get(nameOf(node) ?? "");
    if (!routine || this.holders.has(node) || !isReference(node, tree.parentOf(node)!)) return from;
    if (node.type === "Identifier") return this.call(node, routine, from);
    // It may be another object's method of the same name, which prints nothing.
    return useOf(node, tree, prints).how === "captured" ? from : merge(from, this.call(node, routine, from));
  }

  private call(node: Node, routine: Routine, from: Step): Step {
    const use = useOf(node, this.parsed.tree, this.parsed.prints);
    const call: Step = { next: [], node, call: { routine, use } };
    if (use.how !== "repeated") return link(from, call);
    const head = link(from);
    return link(link(head, call), head);
  }

  private within(target: Target, follow: () => Step): Step {
    this.targets.push(target);
    const end = follow();
    this.targets.pop();
    return end;
  }
}
