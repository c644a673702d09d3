import { checkOptions } from "../../../errors/check-options.ts";
import { HTML } from "../../../escaping/escaper.ts";
import { Output } from "../../../escaping/output.ts";
import { type Markup, raw } from "../../../output/markup.ts";
import type { Rendered } from "../../../output/pending-markup.ts";
import { stringifyStrictly } from "../../../output/stringify.ts";
import { frameOf } from "../../../rendering/base-view.ts";
import { captureBlock } from "../../../rendering/capture.ts";
import type { Block, View } from "../../view.ts";
import { widenerOf } from "../prose/characters.ts";
import { findAll, type Phrase, patternOf } from "../prose/phrases.ts";
import { visibleText } from "./parse-html.ts";
import { sanitize } from "./sanitize.ts";

/** The options of `highlight`. */
export interface HighlightOptions {
  /** Trusted HTML in which `$1` stands for the match. By default, `<mark>$1</mark>`. */
  readonly highlighter?: string | Markup | undefined;
  /** With `false`, the text is trusted as HTML. */
  readonly sanitize?: boolean | undefined;
}

/**
 * What `highlight` looks for: one phrase, or several.
 *
 * @example
 * const phrases: Phrases = ["tea", /cakes?/];
 */
export type Phrases = Phrase | null | undefined | readonly (Phrase | null | undefined)[];
/**
 * Sanitizes text, and marks each match of some phrases in it. A block writes the mark itself.
 *
 * @example
 * <%= highlight(post.title, query) %>
 * <%= highlight(post.title, ["rails", /fastify/i], (match) => tag.b(match)) %>
 */
export function highlight(this: View, text: unknown, phrases: Phrases, options?: HighlightOptions): Markup;
export function highlight(
  this: View,
  text: unknown,
  phrases: Phrases,
  block: Block<[match: string]>,
): Rendered;
export function highlight(
  this: View,
  text: unknown,
  phrases: Phrases,
  options: HighlightOptions,
  block: Block<[match: string]>,
): Rendered;
export function highlight(
  this: View,
  text: unknown,
  phrases: Phrases,
  third: HighlightOptions | Block<[match: string]> = {},
  fourth?: Block<[match: string]>,
): Rendered {
  const [options, block] = typeof third === "function" ? [{} as HighlightOptions, third] : [third, fourth];
  checkOptions(options, ["highlighter", "sanitize"], "highlight");
  const patterns = [phrases].flat().filter(isSearchable).map(patternOf);
  const html = stringifyStrictly(options.sanitize === false ? text : sanitize(text));
  const mark = (match: string): unknown =>
    block
      ? captureBlock(frameOf(this), block as Block, [visibleText(match)])
      : fill(options.highlighter, match);

  const out = new Output();
  for (const [piece] of html.matchAll(/<[^>]*>?|[^<]+/g)) {
    let copied = 0;
    for (const [start, end] of piece.startsWith("<") ? [] : matchesIn(piece, patterns)) {
      out.text += piece.slice(copied, start);
      out.write(mark(piece.slice(start, end)), HTML);
      copied = end;
    }
    out.text += piece.slice(copied);
  }
  return out.finish("html");
}

function isSearchable(phrase: unknown): boolean {
  return phrase instanceof RegExp || stringifyStrictly(phrase).trim() !== "";
}

function fill(highlighter: HighlightOptions["highlighter"], match: string): Markup {
  if (highlighter === undefined) return raw(`<mark>${match}</mark>`);
  // The match may be put in an attribute.
  const quoted = match.replaceAll('"', "&quot;").replaceAll("'", "&#39;");
  return raw(stringifyStrictly(highlighter).replace(/\$[1&]|\\[01]/g, () => quoted));
}

/** Searches the decoded text, so that `amp` is not found in `&amp;`, and returns offsets in the HTML. */
function matchesIn(html: string, patterns: readonly RegExp[]): [start: number, end: number][] {
  let text = "";
  const places: number[] = [];
  for (const { index, 0: piece } of html.matchAll(/&#?\w+;|&|[^&]+/g)) {
    const isEntity = piece.startsWith("&");
    const plain = isEntity ? visibleText(piece) : piece;
    for (let at = 0; at < plain.length; at++) places.push(isEntity ? index : index + at);
    text += plain;
  }
  places.push(html.length);

  const found = findAll(text, patterns);
  if (found.length === 0) return found;
  const widen = widenerOf(text);
  const matches: [number, number][] = [];
  let reached = 0;
  for (const range of found) {
    if (range[0] < reached) continue;
    const [start, end] = widen(...range);
    matches.push([places[start]!, places[end]!]);
    reached = end;
  }
  return matches;
}
