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
 * The patterns of the phrases that a text may hold. A query may repeat a word in any case, or have hundreds of
 * words, so each string counts once, and only if it is somewhere in the text.
 */
export function patternsFor(text: string, phrases: readonly unknown[]): RegExp[] {
  const patterns: RegExp[] = [];
  const byLowerCase = new Map<string, RegExp>();
  for (const phrase of new Set(phrases)) {
    if (phrase instanceof RegExp) {
      patterns.push(patternOf(phrase));
      continue;
    }
    const plain = plainText(phrase);
    const twin = byLowerCase.get(plain.toLowerCase());
    if (twin && plain.replace(twin, "") === "") continue;
    const pattern = patternOf(plain);
    byLowerCase.set(plain.toLowerCase(), pattern);
    if (text.search(pattern) !== -1) patterns.push(pattern);
  }
  return patterns;
}

/**
 * The ranges where patterns match, from left to right and without overlap. If two start together, the
 * first pattern wins.
 */
export function findAll(text: string, patterns: readonly RegExp[]): [start: number, end: number][] {
  const ends = new Map<number, number>();
  for (const pattern of patterns) {
    // `matchAll` copies its pattern, which costs far more than a search of a short text.
    if (text.search(pattern) === -1) continue;
    for (const { index, 0: match } of text.matchAll(pattern))
      if (match !== "" && !ends.has(index)) ends.set(index, index + match.length);
  }
  const found: [number, number][] = [];
  for (const range of [...ends].sort(([a], [b]) => a - b)) {
    if (range[0] >= (found.at(-1)?.[1] ?? 0)) found.push(range);
  }
  return found;
}
