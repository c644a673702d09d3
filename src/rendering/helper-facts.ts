import { ANY, type Facts, NO_FACTS, UNKNOWN_FACTS } from "../handlers/facts.ts";

/** The members of a view through which a helper reaches regions and other templates. */
const FAR_REACHING = new Set([
  "render",
  "yield",
  "contentFor",
  "provide",
  "hasContentFor",
  "view",
  undefined,
]);

/** The members of the view that a function uses, with `undefined` for a use of the view as a whole. */
export function viewMembersUsedBy(helper: unknown): (string | undefined)[] {
  if (typeof helper !== "function") return [];
  const uses = Function.prototype.toString.call(helper).matchAll(/\bthis\b(?:\s*\??\.\s*([\w$]+))?/g);
  return Array.from(uses, ([, member]) => member);
}

/**
 * What an app's helper may do, judged by its text. It can reach the render only through `this`, so
 * most helpers plainly do nothing that a streaming layout would have to wait for.
 */
export function guessFacts(helper: unknown): Facts {
  const members = viewMembersUsedBy(helper);
  if (members.some((member) => FAR_REACHING.has(member))) return UNKNOWN_FACTS;
  const calls = members.filter((member) => member !== undefined);
  if (!members.includes("assigns")) return { ...NO_FACTS, calls };
  const onlyReads = !/assigns(?![.?])|assigns[.?\w$]*\s*(?:[-+*/|&?]*=(?![=>])|\+\+|--|\()/.test(
    String(helper),
  );
  return { ...NO_FACTS, calls, names: [ANY], sets: onlyReads ? [] : [ANY] };
}
