import type { Markup } from "../../output/markup.ts";
import { attributeKind, isDirective, isUrlKind } from "./attribute-kind.ts";
import { checkUrl } from "./url.ts";

/** An HTML parser may end CDATA at any `>`, and it decodes no reference in a script or a style. */
const READ_DIFFERENTLY = /<!\[CDATA\[|<(?:script|style)[\s/>]/i;
const TAG = /<[a-z](?:"[^"]*"|'[^']*'|[^<>"'])*/gi;
const ATTRIBUTE = /\s([^\s"'=]+)\s*=\s*("[^"]*"|'[^']*')/g;

/** Whether markup is XML in which an HTML page would run nothing. XML's escaping knows no URL and no script. */
export function isInertXml({ kind, text }: Markup): boolean {
  if (kind !== "xml" || READ_DIFFERENTLY.test(text)) return false;
  return (text.match(TAG) ?? []).every((tag) =>
    [...tag.matchAll(ATTRIBUTE)].every(([, name, quoted]) =>
      isInert(name!.toLowerCase(), quoted!.slice(1, -1)),
    ),
  );
}

function isInert(name: string, value: string): boolean {
  const kind = attributeKind("", name);
  if (isUrlKind(kind)) return checkUrl(value, kind) === value;
  return kind !== "handler" && kind !== "document" && !isDirective(name);
}
