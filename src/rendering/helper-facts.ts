import { ANY, type Facts, NO_FACTS, UNKNOWN_FACTS } from "../handlers/facts.ts";

/** `this`, the member after it, and if that is called with a string first, the string and what follows it. */
const USE_OF_VIEW = /\bthis\b(?:\s*\??\.\s*([\w$]+)(?:\(\s*["']([\w -]+)["']\s*([,)]))?)?/g;

const CHANGES_ASSIGNS = /assigns(?![.?])|assigns[.?\w$]*\s*(?:[-+*/|&?]*=(?![=>])|\+\+|--|\()/;

function textOf(helper: unknown): string {
  return typeof helper === "function" ? Function.prototype.toString.call(helper) : "";
}

export function usesView(helper: unknown): boolean {
  return /\bthis\b/.test(textOf(helper));
}

/**
 * What an app's helper may do, judged by its text. It can reach the render only through `this`, so
 * most helpers plainly do nothing that a streaming layout would have to wait for.
 */
export function guessFacts(helper: unknown): Facts {
  const text = textOf(helper);
  const uses = Array.from(text.matchAll(USE_OF_VIEW), ([, member, region = ANY, next]) => ({
    member,
    region,
    next,
  }));
  const calls = uses.flatMap(({ member }) => member ?? []);
  if (calls.length < uses.length || calls.includes("render") || calls.includes("view")) return UNKNOWN_FACTS;
  const regions = (members: readonly string[], unlessNext: string): string[] =>
    uses
      .filter(({ member, next }) => members.includes(member!) && next !== unlessNext)
      .map(({ region }) => region);
  const usesAssigns = calls.includes("assigns");
  return {
    ...NO_FACTS,
    calls,
    writes: regions(["provide", "contentFor"], ")"),
    reads: regions(["yield", "hasContentFor", "contentFor"], ","),
    names: usesAssigns ? [ANY] : [],
    sets: usesAssigns && CHANGES_ASSIGNS.test(text) ? [ANY] : [],
  };
}
