import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { requireText } from "../../escaping/attribute-text.ts";
import { ESCAPERS } from "../../escaping/escaper.ts";
import { tokensOf } from "../../escaping/html/attributes.ts";
import { plainText } from "../../escaping/html/trust.ts";
import { join } from "../../escaping/output.ts";
import { EscapedText, Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { isIterable, isThenable } from "../../support/guards.ts";
import { intl, localeOf } from "../i18n/locale.ts";
import type { View } from "../view.ts";

/**
 * The options of `toSentence`. Connectors are escaped like the items.
 *
 * @example
 * const options: SentenceOptions = { lastWordConnector: " or " };
 */
export interface SentenceOptions {
  readonly wordsConnector?: unknown;
  readonly twoWordsConnector?: unknown;
  readonly lastWordConnector?: unknown;
  /** By default, the render's. */
  readonly locale?: string | undefined;
}

/**
 * Joins items with a separator. Each is escaped unless it is markup.
 *
 * @example
 * <%= safeJoin(address.lines, tag.br()) %>
 */
export function safeJoin(
  this: View,
  items: Iterable<unknown> | null | undefined,
  separator?: unknown,
): Rendered {
  const values = listOf(items, "safeJoin").flat(Infinity);
  return joined(
    this,
    values.flatMap((value, at) => (at === 0 ? [value] : [separator, value])),
  );
}

/**
 * Lists items as a sentence does, in the render's language. Each is escaped unless it is markup.
 *
 * @example
 * toSentence(["Ann", "Bo", "Cy"]); // Ann, Bo, and Cy
 */
export function toSentence(
  this: View,
  items: Iterable<unknown> | null | undefined,
  options: SentenceOptions = {},
): Rendered {
  checkOptions(options, ["wordsConnector", "twoWordsConnector", "lastWordConnector", "locale"], "toSentence");
  const values = listOf(items, "toSentence");
  // Some languages choose the connector by the word that follows it.
  const words = values.map((value) => (typeof value === "string" && value) || "x");
  let next = 0;
  const parts = intl(Intl.ListFormat, localeOf(options.locale ?? this.locale).known ?? "en", {})
    .formatToParts(words)
    .map(({ type, value }) => {
      if (type === "element") return values[next++];
      const connector = connectorBefore(next, values.length, options);
      return connector === undefined ? value : connector;
    });
  return joined(this, parts);
}

/**
 * Builds the value of a `class` attribute from strings, arrays and objects. A key of an object is included if
 * its value is truthy, and each name appears once.
 *
 * @example
 * classNames("tab", { active: true, hidden: false }); // "tab active"
 */
export function classNames(...names: unknown[]): string {
  return [...new Set(tokensOf(names).join(" ").match(/\S+/g))].join(" ");
}

function connectorBefore(index: number, count: number, options: SentenceOptions): unknown {
  if (index === 0 || index === count) return undefined;
  if (count === 2) return options.twoWordsConnector;
  return index === count - 1 ? options.lastWordConnector : options.wordsConnector;
}

function listOf(items: Iterable<unknown> | null | undefined, helper: string): unknown[] {
  if (items === null || items === undefined) return [];
  if (isIterable(items)) return [...items];
  throw invalidArgument(`${helper} takes an array, but was given ${describe(items)}.`);
}

/**
 * If every part is text, the result is marked as text too, so that a script or a URL can escape it by its
 * own rules.
 */
function joined(view: View, parts: readonly unknown[]): Rendered {
  requireText(parts);
  const { language } = frameOf(view);
  const isText = (part: unknown): boolean =>
    part instanceof Markup
      ? part instanceof EscapedText || !ESCAPERS[language].trusts(part.kind)
      : !(Array.isArray(part) || isThenable(part));
  const whole = join(parts, ESCAPERS[language], language);
  return parts.every(isText)
    ? new EscapedText(parts.map(plainText).join(""), String(whole), language)
    : whole;
}
