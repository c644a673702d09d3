import type { Node } from "oxc-parser";
import { buildGraphs, type FlowNode } from "../../../compiler/erb/context/control-flow-graph.ts";
import type { ParsedTemplate } from "../../../compiler/erb/parse/parse.ts";
import { entryOf } from "../../../support/entry-of.ts";
import { type HtmlTag, readTags } from "./html-tags.ts";

/** HTML lets a page leave out the end tags of these elements. */
const END_IS_OPTIONAL = /^(?:p|li|dt|dd|rt|rp|optgroup|option|caption|thead|tfoot|tr|td|th)$/;

/** A template with more states than this is not judged, which keeps an editor quick. */
const MOST_STATES = 20_000;

/** A point in the control flow, with the elements that are open on one path to it. */
interface State {
  readonly node: FlowNode;
  readonly open: readonly HtmlTag[];
  /** The states that lead here without a fault in between. */
  readonly before: State[];
  /** Whether some path from the start gets here without a fault. */
  isSound: boolean;
}

/**
 * The tags that lack a partner. Conditions are not evaluated, so a tag is right if it pairs up on some path.
 * That accepts an element which is opened under a condition and closed under the same one.
 */
export function findUnpairedTags(erb: ParsedTemplate): HtmlTag[] {
  const tags = readTags(erb);
  if (tags.size === 0) return [];
  const paths = new PathSearch(erb, tags);
  if (!paths.run()) return [];
  const needed = [...paths.reached].filter(({ name, isEnd }) => isEnd || !END_IS_OPTIONAL.test(name));
  const unpaired = needed.filter((tag) => !paths.paired.has(tag));
  if (unpaired.length > 0) return unpaired.sort((a, b) => a.offset - b.offset);
  // Each tag has a partner, but one may have taken another's. Such a tag is on no path that is right as a whole.
  const balanced = paths.tagsOnBalancedPaths();
  return needed.filter((tag) => !balanced.has(tag)).slice(0, 1);
}

/** Follows every path through a template, with the stack of open elements. */
class PathSearch {
  readonly reached = new Set<HtmlTag>();
  readonly paired = new Set<HtmlTag>();
  private readonly tags: ReadonlyMap<Node, readonly HtmlTag[]>;
  private readonly states = new Map<FlowNode, Map<string, State>>();
  /** Where each function's callers go on. */
  private readonly returns = new Map<FlowNode, Set<FlowNode>>();
  private readonly worklist: State[] = [];
  private readonly exit: FlowNode;

  constructor(erb: ParsedTemplate, tags: ReadonlyMap<Node, readonly HtmlTag[]>) {
    const graphs = buildGraphs(erb);
    this.tags = tags;
    this.exit = graphs[0]!.exit;
    const nodes = new Set(graphs.map(({ entry }) => entry));
    for (const { next, call } of nodes) {
      for (const node of next) nodes.add(node);
      if (!call) continue;
      nodes.add(call.graph.entry);
      for (const node of next) entryOf(this.returns, call.graph.exit, () => new Set()).add(node);
    }
    this.reach(graphs[0]!.entry, [], true);
  }

  /** The result is `false` if there are too many paths. */
  run(): boolean {
    for (const state of this.worklist) {
      if (this.worklist.length > MOST_STATES) return false;
      const { node } = state;
      const open = [...state.open];
      const faults = this.tagsAt(node).filter((tag) => !this.apply(tag, open));
      const next = node.call ? [node.call.graph.entry] : [...node.next, ...(this.returns.get(node) ?? [])];
      for (const each of next) {
        const after = this.reach(each, open, state.isSound && faults.length === 0);
        if (faults.length === 0) after.before.push(state);
      }
    }
    return true;
  }

  tagsOnBalancedPaths(): Set<HtmlTag> {
    const ends = [...(this.states.get(this.exit)?.values() ?? [])];
    const states = new Set(ends.filter(({ open, isSound }) => isSound && open.every(mayStayOpen)));
    for (const { before } of states) for (const state of before) if (state.isSound) states.add(state);
    return new Set([...states].flatMap(({ node }) => this.tagsAt(node)));
  }

  private tagsAt({ syntax }: FlowNode): readonly HtmlTag[] {
    return (syntax && this.tags.get(syntax)) ?? [];
  }

  private reach(node: FlowNode, open: readonly HtmlTag[], isSound: boolean): State {
    const known = entryOf(this.states, node, () => new Map<string, State>());
    const key = open.map(({ offset }) => offset).join();
    const old = known.get(key);
    if (old && (old.isSound || !isSound)) return old;
    const state = old ?? { node, open, before: [], isSound };
    state.isSound = isSound;
    known.set(key, state);
    this.worklist.push(state);
    return state;
  }

  /** Changes the stack for one tag, and tells whether that tag was in its place. */
  private apply(tag: HtmlTag, open: HtmlTag[]): boolean {
    this.reached.add(tag);
    const at = open.findLastIndex(({ name }) => name === tag.name);
    if (!tag.isEnd) {
      // An <li> ends the one before it. A loop opens an element once, so that the stack stays bounded.
      if (at !== -1 && open.slice(at).every(mayStayOpen)) open.length = at;
      if (!open.includes(tag)) open.push(tag);
      return true;
    }
    if (at === -1) return false;
    const [start, ...inside] = open.splice(at);
    this.paired.add(start!).add(tag);
    return inside.every(mayStayOpen);
  }
}

function mayStayOpen({ name }: HtmlTag): boolean {
  return END_IS_OPTIONAL.test(name);
}
