import type { Node } from "oxc-parser";
import { isReference } from "../syntax/free-names.ts";
import type { Tree } from "../syntax/walk.ts";

/**
 * What the engine must know about a built-in helper and cannot see in a call of it. A helper that
 * only returns a value, or captures its block and returns that as markup, needs no declaration.
 */
export interface HelperDeclaration {
  /**
   * Where the output of its block goes, which decides how the tags in the block are escaped:
   * - `"inPlace"`: the helper prints it once, where the call stands, with `<%` as with `<%=`.
   * - `"stored"`: the helper keeps it, and something else prints it later.
   * - `"script"`: it becomes the content of a script element.
   */
  readonly block?: "inPlace" | "stored" | "script";
  /** Its block gets a form builder, whose methods change no data. */
  readonly givesFormBuilder?: true;
  /** It passes its arguments on to a block. */
  readonly yieldsArguments?: true;
  /** It prints its argument where the call stands, escaped as text. */
  readonly printsArgument?: true;
  /** It has a form for a tag that only prints its result: see rendering/in-place.ts. */
  readonly printsInPlace?: true;
  /** What it does with the region that its first argument names. `"both"` reads if that is the only argument. */
  readonly region?: "reads" | "writes" | "both";
  /** `"named"` if it takes the arguments of `render`. `"any"` if it, or a method of it, may render any partial. */
  readonly renders?: "named" | "any";
  /** Its result depends on its position in the document, for a reason that no other field gives. */
  readonly ordered?: true;
  /** It may print a CSRF token, so a streamed page must set the cookie before its first byte. */
  readonly printsToken?: true;
  /** The assigns that it reads, and those that it changes. A list may hold `ANY`. */
  readonly readsAssigns?: readonly string[];
  readonly changesAssigns?: readonly string[];
  /** Data of the same name hides it, even in a call. The helper set adds this to every new helper. */
  readonly isFallback?: true;
}

/** The declarations by helper name. The helpers are a later layer, so the compiler is given this map. */
export type HelperDeclarations = ReadonlyMap<string, HelperDeclaration>;

/** The declarations without those of fallback helpers that the template hides with a variable or a declared local. */
export function withoutHidden(
  helpers: HelperDeclarations,
  tree: Tree,
  free: readonly Node[],
): HelperDeclarations {
  const hidden = new Set<string>();
  for (const node of tree.nodes) {
    if (node.type !== "Identifier" || !helpers.get(node.name)?.isFallback) continue;
    if (isReference(node, tree.parentOf(node)!) && !free.includes(node)) hidden.add(node.name);
  }
  return hidden.size === 0 ? helpers : new Map([...helpers].filter(([name]) => !hidden.has(name)));
}

/** Whether a call must know its position in the document, even in an async function. */
export function isOrdered(helper: HelperDeclaration | undefined): boolean {
  if (!helper) return false;
  const { ordered, region, renders, yieldsArguments, printsArgument, block } = helper;
  return Boolean(ordered || region || renders || yieldsArguments || printsArgument || block === "inPlace");
}
