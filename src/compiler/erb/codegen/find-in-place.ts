import type { Node } from "oxc-parser";
import type { HtmlPrinter } from "../context/html-printer.ts";
import type { ParsedTemplate } from "../parse/parse.ts";

/** The names of the helpers whose result a tag prints as ordinary HTML, and uses for nothing else. */
export function findInPlace({ prints, helpers }: ParsedTemplate, printer: HtmlPrinter): Set<Node> {
  const names = new Set<Node>();
  for (const [statement, { token, value }] of prints) {
    if (!value) continue;
    const isCall = value.type === "CallExpression";
    const name = isCall ? value.callee : value;
    if (name.type !== "Identifier" || !helpers.get(name.name)?.printsInPlace) continue;
    if ((isCall || name.name === "yield") && printer.isPlainHtml(statement, token)) names.add(name);
  }
  return names;
}
