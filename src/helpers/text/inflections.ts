import { checkOptions } from "../../errors/check-options.ts";
import { stringify } from "../../output/stringify.ts";

/** The options of `humanize`. */
export interface HumanizeOptions {
  /** Whether the first letter is a capital. By default it is. */
  readonly capitalize?: boolean;
  /** Whether an `Id` or `_id` at the end stays. By default it goes. */
  readonly keepIdSuffix?: boolean;
}

const WORD_START = /(?<=[\p{Ll}\d]\p{M}{0,4})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;

/**
 * Turns a name in camel case or snake case into words.
 *
 * @example
 * humanize("authorId"); // "Author"
 * humanize("first_name"); // "First name"
 */
export function humanize(text: unknown, options: HumanizeOptions = {}): string {
  checkOptions(options, ["capitalize", "keepIdSuffix"], "humanize");
  let name = stringify(text).replace(WORD_START, "_").toLowerCase().replace(/^_+/, "");
  if (!options.keepIdSuffix && name.endsWith("_id")) name = name.slice(0, -3);
  const words = name.replaceAll("_", " ");
  return options.capitalize === false ? words : words.replace(/^./u, (letter) => letter.toUpperCase());
}
