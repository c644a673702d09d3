/**
 * Where the static text so far has led in a URL. `root` is right after a leading slash, and `value-start` is right
 * after `name=` in the query.
 */
export type UrlPart = "start" | "root" | "path" | "name" | "value-start" | "value" | "fragment";

/** What would change a query's meaning, or is not allowed in it. A valid `%XX` is taken to be encoded already. */
const QUERY_SPECIAL = /%(?![\dA-Fa-f]{2})|[^\w%.~!*'()/:@,=?$-]/u;
const QUERY_SPECIALS = new RegExp(QUERY_SPECIAL, "gu");

/** The encoding of each rule for a part of a URL. */
export const URL_ENCODERS = {
  "url-query": encodeQueryValue,
  "url-query-rest": encodeQueryRest,
  "url-root": escapeAfterRoot,
  // An empty value would join the slashes on its two sides.
  "url-root-segment": (text: string): string => escapeAfterRoot(text) || ".",
};

/** Advances over static text, whose references have been decoded. */
export function readUrl(start: UrlPart, text: string): UrlPart {
  let part = start;
  for (const character of text) {
    if (part === "fragment" || character === "#") return "fragment";
    if (character === "&" || (character === "?" && !part.startsWith("value"))) part = "name";
    else if (part === "name") part = character === "=" ? "value-start" : part;
    else if (part.startsWith("value")) part = "value";
    else if (part === "start" && /[/\\]/.test(character)) part = "root";
    else if (!(part === "start" ? /\s/ : /[\t\n\r]/).test(character)) part = "path";
  }
  return part;
}

function encodeQueryValue(text: string): string {
  if (!QUERY_SPECIAL.test(text)) return text;
  return text.replace(QUERY_SPECIALS, (special) =>
    encodeURIComponent(special.replace(/\p{Surrogate}/u, "\ufffd")),
  );
}

/** After other text in a query's value, a string that starts with `&` or `#` is the rest of the URL. */
function encodeQueryRest(text: string): string {
  return /^[&#]/.test(text) ? text : encodeQueryValue(text);
}

/** Keeps what follows a leading slash from making two, which would name a host. Browsers skip tabs and line breaks. */
function escapeAfterRoot(text: string): string {
  const first = text[0];
  return first !== undefined && "/\\\t\n\r".includes(first)
    ? encodeURIComponent(first) + text.slice(1)
    : text;
}

/** Keeps a script unchanged in a `javascript:` URL, which a browser decodes before it runs it. */
export function encodeScriptUrl(code: string, guarded: boolean | undefined): string {
  // The text before a guarded value may end in an unfinished `%XX`.
  return code.replace(guarded ? /%|^[\da-f]/gi : /%/g, (special) => `%${special.charCodeAt(0).toString(16)}`);
}
