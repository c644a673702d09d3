import { plainText } from "../../../escaping/html/trust.ts";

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

/**
 * The ranges where patterns match, from left to right and without overlap. If two start together, the
 * first pattern wins.
 */
export function findAll(text: string, patterns: readonly RegExp[]): [start: number, end: number][] {
  const matches = patterns.flatMap((pattern) => [...text.matchAll(pattern)]);
  const found: [number, number][] = [];
  for (const { index, 0: match } of matches.sort((a, b) => a.index - b.index)) {
    if (match !== "" && index >= (found.at(-1)?.[1] ?? 0)) found.push([index, index + match.length]);
  }
  return found;
}
