import { Markup } from "../../output/markup.ts";
import { stringify } from "../../output/stringify.ts";
import { escapeHtml } from "../escape.ts";
import { type NameParts, printAttributeName, printAttributes, printElementName } from "./names.ts";
import { decodeReferences, toReference } from "./references.ts";
import * as script from "./script.ts";
import { ScriptText } from "./script-text.ts";
import * as style from "./style.ts";
import { isWritten, plainText } from "./trust.ts";

/** How a value is printed in one language. */
export interface Rule {
  print(value: unknown, parts: NameParts): string;
  /** What it prints is HTML already, so an attribute has only its quotes to escape. */
  readonly isHtml?: boolean;
  /** It takes an array as one value, and has its own way with `null`. */
  readonly takesWhole?: boolean;
  /** It is asked even for what `raw` marks, which is otherwise printed as it is. */
  readonly takesRaw?: boolean;
  /** Writes any character in a way that cannot continue the static text before it. */
  readonly disguise?: (character: string) => string;
}

const asHtml = (value: unknown): string =>
  value instanceof Markup && value.kind !== "text" ? value.text : escapeHtml(plainText(value));
const isCode = (value: unknown): boolean => isWritten(value) && !(value instanceof ScriptText);
const isScript = (value: unknown): boolean => isWritten(value) && value.kind === "js" && isCode(value);

function inScript(escapeText: (text: string) => string, keepsMarkup = false): Rule {
  return {
    print(value) {
      const text = script.scriptValue(value);
      return keepsMarkup && script.holdsMarkup(value) ? script.escapeMarkupString(text) : escapeText(text);
    },
    disguise: script.toUnicodeEscape,
  };
}

function inStyle(escapeText: (text: string) => string): Rule {
  return {
    print: (value) => escapeText(isWritten(value) ? decodeReferences(value.text) : plainText(value)),
    disguise: style.toCssEscape,
  };
}

/** Where a whole statement or document can stand, what a partial, a block or a region holds is code. */
function statements(toData: (value: unknown) => string): Rule {
  const print = (value: unknown): string => {
    if (Array.isArray(value) && value.length > 0 && value.every(isCode)) return value.join("");
    return value === undefined ? "" : isCode(value) ? String(value) : toData(value);
  };
  return { print, takesWhole: true };
}

function expression(toData: (value: unknown) => string): Rule {
  return { print: (value) => (isScript(value) ? String(value) : toData(value)), takesWhole: true };
}

/** The names are part of the format of precompiled bundles. */
export const RULES = {
  verbatim: { print: stringify },
  html: { print: asHtml, isHtml: true, disguise: toReference },
  "comment-end": { print: (value) => asHtml(value).replace(/-$|(?<=^|-)!$/, toReference), isHtml: true },
  document: { print: asHtml, takesRaw: true },
  "document-attribute": { print: (value) => asHtml(value).replace(/["']/g, toReference), takesRaw: true },

  attributes: { print: printAttributes },
  "attribute-name": { print: printAttributeName, takesWhole: true, takesRaw: true },
  "element-name": { print: printElementName, takesWhole: true },

  "js-statements": statements(script.toLiteral),
  "js-expression": expression(script.toLiteral),
  "js-data": { print: script.toLiteral, takesWhole: true },
  "js-items": { print: (value) => (isCode(value) ? String(value) : script.toLiteral(value)) },
  "js-string": inScript(script.escapeString),
  "js-markup-string": inScript(script.escapeString, true),
  "js-template": inScript(script.escapeTemplateLiteral),
  "js-markup-template": inScript(script.escapeTemplateLiteral, true),
  "js-comment": inScript(script.escapeComment),
  "js-regexp": inScript(script.escapeRegExp),
  // Two slashes with nothing between them would start a comment.
  "js-regexp-start": { print: (value) => script.escapeRegExp(textOfAll(value)) || "(?:)", takesWhole: true },
  "json-document": statements(script.toJson),
  "json-value": expression(script.toJson),

  "css-declarations": inStyle((text) => style.escapeCssValue(text, true)),
  "css-value": inStyle((text) => style.escapeCssValue(text, false)),
  "css-string": inStyle(style.escapeCssString),
  "css-url": inStyle(style.escapeCssUrl),
  "css-comment": inStyle(style.escapeCssText),
} satisfies Record<string, Rule>;

export type RuleName = keyof typeof RULES;

function textOfAll(value: unknown): string {
  return [value].flat(Infinity).map(script.scriptValue).join("");
}
