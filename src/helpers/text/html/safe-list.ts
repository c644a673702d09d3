import { describe } from "../../../errors/describe.ts";
import { invalidArgument } from "../../../errors/view-error.ts";
import type { HtmlFilter } from "./rewrite-html.ts";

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

const SCHEMES = new Set(
  (
    "afs aim callto ed2k fax ftp gopher http https irc line mailto modem news nntp rsync rtsp sftp sms ssh " +
    "tag tel telnet urn webcal xmpp"
  ).split(" "),
);
const INERT_DATA = /^data:(?:image\/(?:gif|jpeg|png)|text\/(?:css|plain))[;,]/;

/** The allowed CSS properties. None of them positions an element, so none can cover the page. */
const PROPERTY =
  /^(?:(?:background|border|font|list-style|margin|padding|text)(?:-[a-z]+)*|(?:(?:min|max|line)-)?(?:width|height)|clear|color|direction|display|float|(?:letter|word)-spacing|overflow|vertical-align|white-space)$/;
const COLOR_FUNCTION = /\b(?:rgb|hsl)a?\([\d\s.,%/]*\)/gi;
const PLAIN_VALUE = /^(?:[\w\s#%.,!/+-]|"[\w -]*"|'[\w -]*')*$/;
const LONGEST_DECLARATION = 1000;

/** The URL, if it is relative or its scheme is known to be harmless. */
function safeUrl(url: string): string | undefined {
  // A browser skips some of these characters when it reads a scheme.
  const bare = url.replace(/[\s\p{Cc}\p{Cf}\ufffd`]/gu, "").toLowerCase();
  const scheme = /^([a-z\d][a-z\d+.-]*):/.exec(bare)?.[1];
  if (scheme !== undefined && !SCHEMES.has(scheme) && !INERT_DATA.test(bare)) return undefined;
  return url.trimStart().replace(/[ "]/g, encodeURIComponent);
}

/** The declarations that only set how text and boxes look, and load nothing. */
function safeStyle(style: string): string | undefined {
  let kept = "";
  for (const declaration of style.split(";")) {
    const colon = declaration.indexOf(":");
    if (colon === -1 || declaration.length > LONGEST_DECLARATION) continue;
    const property = declaration.slice(0, colon).trim().toLowerCase();
    const value = declaration.slice(colon + 1).trim();
    const isPlain = value !== "" && PLAIN_VALUE.test(value.replace(COLOR_FUNCTION, ""));
    if (isPlain && PROPERTY.test(property)) kept += `${property}:${value};`;
  }
  return kept || undefined;
}
