import { plainText } from "../../../escaping/html/trust.ts";
import { memoize } from "../../../support/memoize.ts";
import { type Match, WordSearch } from "./word-search.ts";

/**
 * What to look for in a text. A string matches in any case, and a pattern as its flags say.
 *
 * @example
 * const phrase: Phrase = /cakes?/;
 */
export type Phrase = string | RegExp;

export function patternOf(phrase: unknown): RegExp {
  if (phrase instanceof RegExp) return new RegExp(phrase, `${phrase.flags.replace(/[gy]/g, "")}g`);
  return new RegExp(plainText(phrase).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "giu");
}

/** V8 cannot compile a pattern for a text of many thousand characters. */
const LONGEST_AS_PATTERN = 200;

/** Where a phrase first matches. */
export function firstMatch(text: string, phrase: unknown): Pick<Match, "start" | "end"> | undefined {
  if (!(phrase instanceof RegExp) && plainText(phrase).length > LONGEST_AS_PATTERN)
    return phraseFinder([phrase])(text)[0];
  const match = patternOf(phrase).exec(text);
  return match ? { start: match.index, end: match.index + match[0].length } : undefined;
}

/** Each row of a page highlights the same query, which may have thousands of words. */
const searchFor = memoize((words) => new WordSearch(JSON.parse(words)), {
  maxEntries: 2,
  maxKeyLength: 50_000,
});

/**
 * Gives a function that finds where phrases match, from left to right and without overlap. If two start
 * together, the first phrase wins.
 */
export function phraseFinder(phrases: readonly unknown[]): (text: string) => Match[] {
  const words = searchFor(
    JSON.stringify(phrases.map((each) => (each instanceof RegExp ? "" : plainText(each)))),
  );
  const patterns = new Map<number, RegExp>();
  for (const [rank, phrase] of phrases.entries())
    if (phrase instanceof RegExp) patterns.set(rank, patternOf(phrase));
  return (text) => {
    const matches = words.matchesIn(text);
    for (const [rank, pattern] of patterns) {
      // `matchAll` copies its pattern, which costs far more than a search of a short text.
      if (text.search(pattern) === -1) continue;
      for (const { index: start, 0: match } of text.matchAll(pattern))
        if (match !== "") matches.push({ start, end: start + match.length, rank });
    }
    const found: Match[] = [];
    for (const match of matches.sort((a, b) => a.start - b.start || a.rank - b.rank))
      if (match.start >= (found.at(-1)?.end ?? 0)) found.push(match);
    return found;
  };
}
