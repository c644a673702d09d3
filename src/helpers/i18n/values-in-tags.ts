import { escapeHtml } from "../../escaping/escape.ts";
import { attributeKind, isUrlKind } from "../../escaping/html/attribute-kind.ts";
import { toReference } from "../../escaping/html/references.ts";
import { checkUrl } from "../../escaping/html/url.ts";
import { URL_ENCODERS } from "../../escaping/html/url-parts.ts";

// A translation reaches this module with the punctuation of its values masked. See masked-values.ts.

const TAG = /(?<=<[a-z])(?:"[^"]*"|'[^']*'|[^>"'])*/gi;
const ATTRIBUTE_OR_MASK =
  /(?<=[\s"'])([\w:@.-]+)\s*=\s*("[^"]*"|'[^']*'|\S+)|"[^"]*"|'[^']*'|[\ufdd0-\ufded]/g;
const QUERY_VALUE = /(?<=^[^#]*[?&][^=&#?]*=)[^&#]+/g;
/** A piece of a query's value, without the translator's `+` and the places of held values. */
const QUERY_TEXT = /\ufdee\d+\ufdef|[^+\ufdee]+/g;
const MASKED = /[\ufdd0-\ufdef]/;

/** Whether a tag has a place where a value's white space or `+` would matter: outside quotes, or in a query. */
export function hasOpenPlace(translation: string): boolean {
  return (translation.match(TAG) ?? []).some(
    (tag) =>
      /[?&][^=]*=/.test(tag) || /=|\s[^\s/]/.test(tag.replace(/\s+[\w:@.-]+=(?:"[^"]*"|'[^']*')/g, "")),
  );
}

/** Quotes the attributes that hold a value, and percent-encodes the values in a query. */
export function guardTags(translation: string, unmask: (text: string) => string): string {
  const encode = (text: string): string =>
    /^[^\ufdee]/.test(text) && MASKED.test(text) ? escapeHtml(URL_ENCODERS["url-query"](unmask(text))) : text;
  const guard = (whole: string, name?: string, given?: string): string => {
    if (name === undefined) return whole.length === 1 ? unmask(whole).replace(/./s, toReference) : whole;
    // A held value that is the whole attribute is escaped for its place when it is printed.
    if (/^\ufdee\d+\ufdef$/.test(given!)) return whole;
    const quote = /^["']/.exec(given!)?.[0];
    const value = quote ? given!.slice(1, -1) : given!;
    const kind = attributeKind("a", name.toLowerCase());
    const isUrl = isUrlKind(kind);
    if (!MASKED.test(value) && (quote || !isUrl || checkUrl(value, kind) === value)) return whole;
    const encoded = isUrl ? value.replace(QUERY_VALUE, (part) => part.replace(QUERY_TEXT, encode)) : value;
    return `${name}=${quote ?? '"'}${quote ? encoded : encoded.replaceAll('"', "&quot;")}${quote ?? '"'}`;
  };
  return translation.replace(TAG, (tag) => tag.replace(ATTRIBUTE_OR_MASK, guard));
}
