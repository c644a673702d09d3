import { checkCount, checkOptions } from "../../../errors/check-options.ts";
import { ESCAPERS, escapedText } from "../../../escaping/escaper.ts";
import { plainText } from "../../../escaping/html/trust.ts";
import { join } from "../../../escaping/output.ts";
import { EscapedText, Markup, raw } from "../../../output/markup.ts";
import type { Rendered } from "../../../output/pending-markup.ts";
import { frameOf } from "../../../rendering/base-view.ts";
import { captureBlock } from "../../../rendering/capture.ts";
import type { Block, View } from "../../view.ts";
import { widenerOf } from "./boundaries.ts";
import { charactersOf, isOneUnitEach } from "./characters.ts";

/** The options of `truncate`. */
export interface TruncateOptions {
  /** The most characters to print, with the omission. By default, 30. */
  readonly length?: number | undefined;
  /** What stands for the text that was cut. By default, `...`. */
  readonly omission?: string | Markup | undefined;
  /** Where a cut may be, such as `" "`. By default, anywhere. */
  readonly separator?: string | RegExp | undefined;
  /** With `false`, the text is trusted as HTML. */
  readonly escape?: boolean | undefined;
}

const DOTS = "...";
const OPTION_NAMES = ["length", "omission", "separator", "escape"];

/**
 * Shortens text to a length. The block is printed after it, if it was cut.
 *
 * @example
 * <%= truncate(post.body, { length: 80, separator: " " }, () => linkTo("More", post)) %>
 */
export function truncate(this: View, text: unknown, options?: TruncateOptions): Markup | undefined;
export function truncate(this: View, text: unknown, block: Block<[]>): Rendered | undefined;
export function truncate(
  this: View,
  text: unknown,
  options: TruncateOptions,
  block: Block<[]>,
): Rendered | undefined;
export function truncate(
  this: View,
  text: unknown,
  second: TruncateOptions | Block<[]> = {},
  third?: Block<[]>,
): Rendered | undefined {
  const options: TruncateOptions = typeof second === "function" ? {} : second;
  const block = typeof second === "function" ? second : third;
  checkOptions(options, OPTION_NAMES, "truncate");
  if (text === null || text === undefined) return undefined;
  const frame = frameOf(this);
  const { language } = frame;
  const { length = 30, omission = DOTS, separator, escape: escapes = true } = options;
  const whole = plainText(text);
  const kept = cut(whole, checkCount(length, "The length of truncate"), plainText(omission), separator);
  // The entities in the result of stripTags are decoded here, so it must be escaped again, whatever `escape`
  // says.
  const isTrusted = !escapes && !(text instanceof EscapedText);
  if (kept === undefined) {
    if (text instanceof Markup && text.kind !== "text") return text;
    return isTrusted ? raw(whole) : escapedText(whole, language);
  }
  if (escapes && !block && typeof omission === "string") return escapedText(kept + omission, language);
  const parts = [isTrusted ? raw(kept) : kept, escapes ? omission : raw(omission)];
  return join([parts, block && captureBlock(frame, block)], ESCAPERS[language], language);
}

/** What is left before the omission, or `undefined` if the whole text fits. */
function cut(
  text: string,
  length: number,
  omission: string,
  separator?: string | RegExp,
): string | undefined {
  if (text.length <= length) return undefined;
  if (isOneUnitEach(text.slice(0, length + 2)) && (omission === DOTS || isOneUnitEach(omission))) {
    const room = Math.max(0, length - omission.length);
    const stop = separator ? lastMatch(text, separator, room) : -1;
    return text.slice(0, stop === -1 ? room : stop);
  }
  const characters = charactersOf(text, length + 1);
  if (characters.length <= length) return undefined;
  const kept = characters.slice(0, Math.max(0, length - charactersOf(omission).length)).join("");
  const stop = separator ? lastMatch(text, separator, kept.length) : -1;
  return stop === -1 ? kept : kept.slice(0, widenerOf(characters.join(""))(stop, stop)[0]);
}

function lastMatch(text: string, separator: string | RegExp, latest: number): number {
  if (!(separator instanceof RegExp)) return text.lastIndexOf(separator, latest);
  const sticky = new RegExp(separator, `${separator.flags.replace(/[gy]/g, "")}y`);
  for (let at = latest; at >= 0; at--) {
    sticky.lastIndex = at;
    if (sticky.test(text)) return at;
  }
  return -1;
}
