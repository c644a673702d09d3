import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { plainText } from "../../escaping/html/trust.ts";
import type { Markup } from "../../output/markup.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { intl, type Locale } from "./locale.ts";

/**
 * What `t` prints for a missing key: a text, its plural forms, or a list of which the first that is given counts.
 *
 * @example
 * const jars: TranslationDefault = { one: "a jar", other: "%{count} jars" };
 */
export type TranslationDefault =
  | string
  | Markup
  | { readonly [Form in Intl.LDMLPluralRule]?: string | Markup }
  | readonly (TranslationDefault | null | undefined)[];

/** The text among some defaults that applies, or `undefined` if none does. */
export function chooseDefault(given: unknown, count: number | undefined, locale: Locale): unknown {
  if (Array.isArray(given)) {
    for (const each of given) {
      const text = chooseDefault(each, count, locale);
      if (text !== undefined) return text;
    }
    return undefined;
  }
  if (!isPlainObject(given)) return given ?? undefined;
  const text = count === undefined ? undefined : (given[formFor(given, count, locale)] ?? given.other);
  if (text !== undefined) return text;
  throw invalidArgument(
    `A default with plural forms needs a count and the form "other", but is ${describe(given)} with the count ${count}.`,
  );
}

function formFor(forms: Record<string, unknown>, count: number, { known = "en" }: Locale): string {
  if (count === 0 && "zero" in forms) return "zero";
  // Only the forms of English are given. The rules of Russian would print "a jar" for 21.
  if (!("two" in forms || "few" in forms || "many" in forms)) return count === 1 ? "one" : "other";
  return intl(Intl.PluralRules, known, {}).select(count);
}

/** Puts values in the places `{{name}}` and `%{name}`. */
export function fill(text: string, values: Readonly<Record<string, unknown>>): string {
  return text.replace(/\{\{ ?(\w+) ?\}\}|%\{(\w+)\}/g, (place, braces?: string, percent?: string) => {
    const name = braces ?? percent!;
    return Object.hasOwn(values, name) ? plainText(values[name]) : place;
  });
}

/** Whether a key is words for a reader, such as `Hello, {{name}}.`, and not a path such as `posts.title`. */
export function isSentence(key: string): boolean {
  return /\s|\{\{|\p{P}$|^\.\./u.test(key);
}
