import { checkOptions } from "../../errors/check-options.ts";
import { plainText } from "../../escaping/html/trust.ts";
import { BaseView, frameOf } from "../../rendering/base-view.ts";
import { noteInput } from "../../rendering/inputs.ts";
import { capitalize, inflectorOf, underscore } from "../../support/inflection.ts";
import type { View } from "../view.ts";

/** The options of `humanize`. */
export interface HumanizeOptions {
  /** Whether the first letter is a capital. By default it is. */
  readonly capitalize?: boolean | undefined;
  /** Whether an `Id` or `_id` at the end stays. By default it goes. */
  readonly keepIdSuffix?: boolean | undefined;
}

/** Text may spell an accent as a combining mark, which then stands between a word and the next capital. */
const AFTER_ACCENT = /(?<=[\p{Ll}\d]\p{M}{1,4})(?=\p{Lu})/gu;

/** The first letter of a word, but not the s of `it's` or of `file(s)`. */
const TITLE_LETTER = /(?<![\p{L}\p{M}\d]['’`()]?)\p{Ll}/gu;

/**
 * Turns a name in camel case or snake case into words.
 *
 * @example
 * humanize("authorId"); // "Author"
 * humanize("first_name"); // "First name"
 */
export function humanize(text: unknown, options: HumanizeOptions = {}): string {
  checkOptions(options, ["capitalize", "keepIdSuffix"], "humanize");
  let name = underscore(plainText(text).replace(AFTER_ACCENT, "_")).replace(/^[_\s]+/, "");
  if (!options.keepIdSuffix && name.endsWith("_id")) name = name.slice(0, -3);
  const words = name.replaceAll("_", " ");
  return options.capitalize === false ? words : capitalize(words);
}

/**
 * Turns a name or a phrase into a title, with a capital on every word.
 *
 * @example
 * titleize("raiders_of_the_lost_ark"); // "Raiders Of The Lost Ark"
 */
export function titleize(text: unknown, options: Pick<HumanizeOptions, "keepIdSuffix"> = {}): string {
  checkOptions(options, ["keepIdSuffix"], "titleize");
  const name = plainText(text).replaceAll("::", "/").replaceAll("-", "_");
  return humanize(name, options).replace(TITLE_LETTER, (letter) => letter.toUpperCase());
}

/**
 * A count and an English noun, which is plural unless the count is 1. For other languages, use `t`.
 *
 * @example
 * pluralize(2, "person"); // "2 people"
 * pluralize(2, "person", { plural: "users" }); // "2 users"
 */
export function pluralize(
  this: unknown,
  count: unknown,
  singular: string,
  options?: string | { readonly plural?: string | undefined },
): string {
  if (typeof options === "string") return pluralize.call(this, count, singular, { plural: options });
  if (options !== undefined) checkOptions(options, ["plural"], "pluralize");
  const number = typeof count === "number" ? `${count}` : plainText(count ?? 0);
  const noun = plainText(singular);
  const isOne = typeof count === "number" ? count === 1 : /^1(?:\.0+)?$/.test(number);
  return `${number} ${isOne ? noun : plainText(options?.plural ?? pluralOf(noun, this))}`;
}

/** `pluralize` also works when it is called without a view, but then it does not know the app's inflections. */
function pluralOf(noun: string, view: unknown): string {
  const render = view instanceof BaseView ? frameOf(view as unknown as View).render : undefined;
  if (render) noteInput(render, "setting", "inflections");
  return inflectorOf(render?.settings.inflections).plural(noun);
}
