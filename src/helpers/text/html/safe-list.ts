import { describe } from "../../../errors/describe.ts";
import { invalidArgument } from "../../../errors/view-error.ts";
import type { HtmlFilter } from "./rewrite-html.ts";
import { safeStyle, safeUrl } from "./safe-values.ts";

/** What `sanitize` lets through. Each list takes the place of the default one. */
export interface SanitizeOptions {
  readonly tags?: readonly string[] | undefined;
  readonly attributes?: readonly string[] | undefined;
}

const words = (text: string): Set<string> => new Set(text.split(" "));

const TAGS = words(
  "a abbr acronym address b big blockquote br cite code dd del dfn div dl dt em h1 h2 h3 h4 h5 h6 hr i img " +
    "ins kbd li mark ol p pre samp small span strong sub sup time tt ul var",
);
const ATTRIBUTES = words("abbr alt cite class datetime height href lang name src title width xml:lang");
const URLS = words("action background cite data formaction href longdesc ping poster src usemap xlink:href");

/** No check of values makes these safe: they run script, or take over the page. */
const NEVER = {
  tags: /^(?:script|style|base|meta|link|object|embed|animate|set|plaintext)$/,
  attributes: /^(?:on.+|srcdoc)$/,
};

export function safeList(options: SanitizeOptions): HtmlFilter {
  const tags = namesOf(options, "tags") ?? TAGS;
  const attributes = namesOf(options, "attributes") ?? ATTRIBUTES;
  return {
    keepsElement: (name) => tags.has(name),
    attribute(name, value) {
      if (!attributes.has(name)) return undefined;
      if (name === "style") return safeStyle(value);
      return URLS.has(name) ? safeUrl(value) : value;
    },
  };
}

function namesOf(options: SanitizeOptions, list: keyof SanitizeOptions): Set<string> | undefined {
  const given: unknown = options[list];
  if (given === undefined) return undefined;
  if (
    !Array.isArray(given) ||
    !given.every((name) => typeof name === "string" && /^[a-z][\w:.-]*$/i.test(name))
  ) {
    throw invalidArgument(`The ${list} of sanitize must be an array of names, but are ${describe(given)}.`);
  }
  const names = given.map((name: string) => name.toLowerCase());
  const unsafe = names.find((name) => NEVER[list].test(name));
  if (unsafe === undefined) return new Set(names);
  throw invalidArgument(
    `sanitize cannot make "${unsafe}" safe. Take it out of the ${list}, or print HTML that you trust with raw().`,
  );
}
