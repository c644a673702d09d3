import { checkCount, checkOptions } from "../../../errors/check-options.ts";
import { plainText } from "../../../escaping/html/trust.ts";
import { lastCharactersOf, widenerOf } from "./boundaries.ts";
import { charactersOf } from "./characters.ts";
import { firstMatch, type Phrase } from "./phrases.ts";

/** The options of `excerpt`. */
export interface ExcerptOptions {
  /** How many characters, or pieces between separators, to keep on each side. By default, 100. */
  readonly radius?: number | undefined;
  /** What stands for the text that was cut. By default, `...`. */
  readonly omission?: string | undefined;
  /** With `" "`, the radius counts words. */
  readonly separator?: string | undefined;
}

/**
 * The text around the first match of a phrase, or `undefined` if there is none.
 *
 * @example
 * excerpt("This is a quiet example", "quiet", { radius: 5 }); // "...is a quiet exam..."
 */
export function excerpt(
  text: unknown,
  phrase: Phrase | null | undefined,
  options: ExcerptOptions = {},
): string | undefined {
  checkOptions(options, ["radius", "omission", "separator"], "excerpt");
  if (text === null || text === undefined || phrase === null || phrase === undefined) return undefined;
  const radius = checkCount(options.radius ?? 100, "The radius of excerpt");
  const omission = plainText(options.omission ?? "...");
  const separator = plainText(options.separator);
  const whole = plainText(text);
  const match = firstMatch(whole, phrase);
  if (!match) return undefined;

  let [start, end] = widenerOf(whole)(match.start, match.end);
  if (separator) [start, end] = widenToSeparators(whole, start, end, separator);
  // One more than the radius shows whether anything is cut.
  const pieces = (part: string): string[] => part.split(separator).filter(Boolean);
  const [head, tail] = [whole.slice(0, start), whole.slice(end)];
  const before = separator ? pieces(head) : lastCharactersOf(head, radius + 1);
  const after = separator ? pieces(tail) : charactersOf(tail, radius + 1);
  const kept = [
    before.slice(Math.max(0, before.length - radius)).join(separator),
    whole.slice(start, end),
    after.slice(0, radius).join(separator),
  ];
  const middle = kept.filter(Boolean).join(separator).trim();
  return (before.length > radius ? omission : "") + middle + (after.length > radius ? omission : "");
}

function widenToSeparators(text: string, start: number, end: number, separator: string): [number, number] {
  const previous = text.slice(0, start).lastIndexOf(separator);
  const next = text.indexOf(separator, end);
  return [previous === -1 ? 0 : previous + separator.length, next === -1 ? text.length : next];
}
