import { describe } from "../../errors/describe.ts";
import { ViewError } from "../../errors/view-error.ts";
import { Markup } from "../../output/markup.ts";
import { stringify } from "../../output/stringify.ts";
import { escapeHtml } from "../escape.ts";
import { type AttributeKind, attributeKind, isDirective } from "./attribute-kind.ts";
import { type EscapeContext, printAt } from "./escape-context.ts";
import { isTrusted } from "./trust.ts";
import { startsHarmlessly } from "./url.ts";

const DIRECTIVE: EscapeContext = { rule: "directive", quote: '"' };

export function checkAttributeName(name: string): string {
  if (/^[^\s"'<>/=\p{Cc}]+$/u.test(name)) return name;
  throw new ViewError(
    "AV_INVALID_MARKUP",
    `${describe(name)} cannot be the name of an attribute. Leave out white space, quotes and < > / =.`,
  );
}

/** The whole value of an attribute that a helper writes, ready to stand between double quotes. */
export function escapeAttributeValue(element: string, name: string, value: unknown): string {
  const kind = attributeKind(element.toLowerCase(), name.toLowerCase());
  if (typeof value === "string" && (kind === "plain" || (kind === "url" && startsHarmlessly(value)))) {
    return escapeHtml(value);
  }
  // Printing the text as JSON would be safe too, but the event handler would then silently do nothing.
  if (kind === "handler" && !isTrusted(value) && stringify(value) !== "") {
    throw new ViewError(
      "AV_UNSAFE_VALUE",
      `The ${name} attribute is code, and ${describe(stringify(value))} is text. If you wrote it, mark it: ` +
        `{ ${name}: raw("go(this)") }. Pass values to it in data attributes.`,
    );
  }
  if (value instanceof Markup && isDirective(name.toLowerCase())) return printAt(value, DIRECTIVE);
  return printAt(value, contextOf(kind));
}

function contextOf(kind: AttributeKind): EscapeContext {
  if (kind === "plain" || kind === "handler") return { rule: "html", quote: '"' };
  if (kind === "style") return { rule: "css-declarations", quote: '"' };
  if (kind === "document") return { rule: "document", quote: '"' };
  return { rule: "html", quote: '"', url: kind, whole: true };
}
