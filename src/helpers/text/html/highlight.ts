import { checkOptions } from "../../../errors/check-options.ts";
import { HTML } from "../../../escaping/escaper.ts";
import { Output } from "../../../escaping/output.ts";
import { type Markup, raw } from "../../../output/markup.ts";
import type { Rendered } from "../../../output/pending-markup.ts";
import { stringifyStrictly } from "../../../output/stringify.ts";
import { frameOf } from "../../../rendering/base-view.ts";
import { captureBlock } from "../../../rendering/capture.ts";
import { BoundedMap } from "../../../support/bounded-map.ts";
import { flatten } from "../../../support/flatten.ts";
import type { Block, View } from "../../view.ts";
import { widenerOf } from "../prose/boundaries.ts";
import { type Phrase, phraseFinder } from "../prose/phrases.ts";
import type { Match } from "../prose/word-search.ts";
import { visibleText } from "./parse-html.ts";
import { sanitize } from "./sanitize.ts";

const entities = new BoundedMap<string>({ maxKeyLength: 10 });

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
  const find = phraseFinder(flatten([phrases]).filter(isSearchable));
  const html = stringifyStrictly(options.sanitize === false ? text : sanitize(text));
  const mark = (match: string): unknown =>
    block
      ? captureBlock(frameOf(this), block as Block, [visibleText(match)])
      : fill(options.highlighter, match);

  const out = new Output();
  for (const piece of html.match(/<[^>]*>?|[^<]+/g) ?? []) {
    let copied = 0;
    for (const [start, end] of matchesIn(decode(piece), find)) {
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

/** A tag, or the text between two tags. The search is in its decoded text, so that `amp` is not found in `&amp;`. */
interface Piece {
  readonly html: string;
  readonly text: string;
  /** The offset in the HTML for each offset in the text, if they differ. */
  readonly places?: readonly number[];
}

function decode(html: string): Piece {
  if (html.startsWith("<")) return { html, text: "" };
  if (!html.includes("&")) return { html, text: html };
  let text = "";
  const places: number[] = [];
  for (const { index, 0: piece } of html.matchAll(/&#?\w+;|&|[^&]+/g)) {
    const isEntity = piece.startsWith("&");
    const plain = isEntity ? (entities.get(piece) ?? entities.remember(piece, visibleText(piece))) : piece;
    for (let at = 0; at < plain.length; at++) places.push(isEntity ? index : index + at);
    text += plain;
  }
  places.push(html.length);
  return { html, text, places };
}

/** The matches in a piece, as offsets in its HTML. */
function matchesIn({ text, places }: Piece, find: (text: string) => Match[]): [start: number, end: number][] {
  if (text === "") return [];
  const found = find(text);
  if (found.length === 0) return [];
  const widen = widenerOf(text);
  const matches: [number, number][] = [];
  let reached = 0;
  for (const range of found) {
    if (range.start < reached) continue;
    const [start, end] = widen(range.start, range.end);
    matches.push(places ? [places[start]!, places[end]!] : [start, end]);
    reached = end;
  }
  return matches;
}
