import { isBooleanAttribute } from "../../../escaping/html/attribute-kind.ts";
import type { EscapeContext } from "../../../escaping/html/escape-context.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import type { Token } from "../parse/tokenize.ts";
import type { ContextAnalysis } from "./context-analysis.ts";

const OPENING = /\s?([a-z]+)\s*=\s*(["']?)$/i;

/**
 * The tags that print all of a boolean attribute, as in `disabled="<%= busy %>"`. A browser takes any value for
 * true, so such a tag prints the attribute's name and quotes too, and the text around it leaves them out.
 */
export class BooleanAttributes {
  readonly contexts = new Map<Token, EscapeContext>();
  /** How many characters a text leaves out at its start, and at its end. */
  readonly skippedStarts = new Map<Token, number>();
  readonly skippedEnds = new Map<Token, number>();

  constructor({ tokens, prints }: ParsedTemplate, { tagVisits }: ContextAnalysis) {
    for (const [statement, visits] of tagVisits) {
      const attribute = visits[0]!.after.attribute;
      const { token } = prints.get(statement)!;
      if (token.type === "raw" || !isBooleanAttribute(attribute)) continue;
      if (!visits.every(({ after }) => after.mode === "value" && after.attribute === attribute)) continue;
      const at = tokens.indexOf(token);
      const [previous, next] = [tokens[at - 1], tokens[at + 1]];
      if (previous?.type !== "text" || next?.type !== "text") continue;
      const [opening, name, quote = ""] = OPENING.exec(previous.text.slice(-100)) ?? [];
      const isAll = quote ? next.text.startsWith(quote) : /^[\s>]/.test(next.text);
      if (
        !opening ||
        name!.toLowerCase() !== attribute ||
        !isAll ||
        visits[0]!.after.quote !== (quote || "none")
      )
        continue;
      // Without white space after the attribute, the space before it must stay.
      const before = /^[\s>]/.test(next.text.slice(quote.length)) ? opening : opening.trimStart();
      this.skippedEnds.set(previous, before.length);
      this.skippedStarts.set(next, quote.length);
      this.contexts.set(token, { rule: "boolean-attribute", before, after: quote });
    }
  }
}
