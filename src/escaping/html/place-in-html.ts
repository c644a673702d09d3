import { attributeKind, isDirective, isUrlKind } from "./attribute-kind.ts";
import type { EscapeContext } from "./escape-context.ts";
import { readUrl } from "./url-parts.ts";

const OPEN_TAG = /<([a-z][^\s/>]*)(?=[\s/])((?:"[^"]*"|'[^']*'|[^>"'])*)("[^"]*|'[^']*)?$/i;

/**
 * The context of a value that follows a short piece of trusted HTML, such as the start of a translation. It is
 * `undefined` in text.
 */
export function contextAfter(html: string): EscapeContext | undefined {
  const [, element, attributes, value] = OPEN_TAG.exec(html) ?? [];
  if (element === undefined) return undefined;
  const name = /([^\s"'=]+)\s*=\s*[^\s"']*$/.exec(attributes!)?.[1]?.toLowerCase();
  if (name === undefined) return { rule: "attributes", element: element.toLowerCase() };
  const quote = (value?.[0] as '"' | "'" | undefined) ?? "none";
  const kind = attributeKind(element.toLowerCase(), name);
  const part = isUrlKind(kind) ? readUrl("start", value?.slice(1) ?? "") : undefined;
  if (part?.startsWith("value")) return { rule: part === "value" ? "url-query-rest" : "url-query", quote };
  if (isUrlKind(kind)) return { rule: "html", quote, url: kind, whole: true };
  if (kind === "style") return { rule: "css-value", quote };
  if (kind !== "handler" && !isDirective(name))
    return { rule: kind === "plain" ? "html" : "document", quote };
  const isInString = (value ?? "").slice(1).split(quote === '"' ? "'" : '"').length % 2 === 0;
  return { rule: isInString ? "js-string" : "js-data", quote };
}
