import type { Node } from "oxc-parser";
import { isOrdered } from "../../effects/declarations.ts";
import { callOf, regionRead } from "../../effects/effect-finder.ts";
import { type AnyFunction, isFunction, suspends } from "../../syntax/walk.ts";
import { isStatementList } from "../parse/check-structure.ts";
import type { ParsedTemplate } from "../parse/parse.ts";

/** Which parts of a template write, and which may have to wait. */
export interface Flow {
  /** The plain functions that print. They write to whichever output is current when they are called. */
  readonly blocks: ReadonlySet<Node>;
  /** The async functions that print or render. Each call runs as a task, with its own output. */
  readonly tasks: ReadonlySet<Node>;
  /** The regions that each statement reads, and so must wait for. */
  readonly waits: ReadonlyMap<Node, ReadonlySet<string>>;
  /** Whether the template itself may have to wait. */
  readonly async: boolean;
}

export function analyzeFlow({ tree, prints, references, signature, helpers }: ParsedTemplate): Flow {
  const blocks = new Set<Node>();
  const tasks = new Set<Node>();
  const waits = new Map<Node, Set<string>>();
  const functionOf = (node: Node): AnyFunction | undefined => tree.enclosing(node, isFunction);
  const markTasks = (node: Node): void => {
    for (let around = functionOf(node); around; around = functionOf(around)) {
      if (around.async && !around.generator) tasks.add(around);
    }
  };
  const canWait = (node: Node): boolean => {
    if (!isStatementList(tree.parentOf(node)) || node === signature?.node) return false;
    const owner = functionOf(node);
    return (!owner || tasks.has(owner)) && /(Statement|Declaration)$/.test(node.type);
  };

  for (const node of prints.keys()) {
    const owner = functionOf(node);
    if (owner && !owner.async) blocks.add(owner);
    markTasks(node);
  }
  for (const node of references) {
    const helper = helpers.get(node.name);
    if (!isOrdered(helper)) continue;
    markTasks(node);
    const region = regionRead(helper, callOf(node, tree)?.arguments ?? []);
    const statement = region === undefined ? undefined : tree.enclosing(node, canWait);
    if (statement) waits.set(statement, (waits.get(statement) ?? new Set<string>()).add(region!));
  }

  const async = tree.nodes.some((node) => (waits.has(node) || suspends(node)) && !functionOf(node));
  return { blocks, tasks, waits, async };
}
