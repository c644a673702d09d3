import type { Node } from "oxc-parser";
import type { HtmlPrinter } from "../context/html-printer.ts";
import type { ParsedTemplate } from "../parse/parse.ts";

/** For each call that prints in the text of HTML, the member of the runtime that gives a helper's in-place form. */
const MEMBERS: Readonly<Record<string, string>> = {
  "$$o.html(": "$$f.inPlace",
  "$$o.noted.html(": "$$f.inPlaceIfHtml",
};

/** The names of the helpers whose result a tag only prints, each with the function that is to wrap it. */
export function findInPlace({ prints, helpers }: ParsedTemplate, printer: HtmlPrinter): Map<Node, string> {
  const names = new Map<Node, string>();
  for (const [statement, { token, value }] of prints) {
    if (!value) continue;
    const isCall = value.type === "CallExpression";
    const name = isCall ? value.callee : value;
    if (name.type !== "Identifier" || !helpers.get(name.name)?.printsInPlace) continue;
    const member = (isCall || name.name === "yield") && MEMBERS[printer.value(statement, token)[0]];
    if (member) names.set(name, member);
  }
  return names;
}
