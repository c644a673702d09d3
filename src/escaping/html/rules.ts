import { Markup } from "../../output/markup.ts";
import { stringify } from "../../output/stringify.ts";
import { escapeHtml } from "../escape.ts";
import { type NameParts, printAttributeName, printAttributes, printElementName } from "./names.ts";
import { decodeReferences, toReference } from "./references.ts";
import * as script from "./script.ts";
import * as style from "./style.ts";
import { isWritten, plainText } from "./trust.ts";

/** How a value is escaped in one context of one language, such as a JavaScript string. */
export interface Rule {
  print(value: unknown, parts: NameParts): string;
  /** `print` returns HTML, so in an attribute only the quotes are left to escape. */
  readonly isHtml?: boolean;
  /** `print` receives arrays, `null` and `undefined` as they are. Other rules get one item at a time. */
  readonly takesArrays?: boolean;
  /** `print` also receives `raw` values, which other rules print unchanged. */
  readonly takesRaw?: boolean;
  /** Escapes the value's first character in a `guarded` context, so that it cannot continue the text before it. */
  readonly escapeFirst?: (character: string) => string;
}

const asHtml = (value: unknown): string =>
  value instanceof Markup && value.kind !== "text" ? value.text : escapeHtml(plainText(value));
const isCode = (value: unknown): boolean => isWritten(value) && !(value instanceof script.ScriptText);
const isScript = (value: unknown): boolean => isWritten(value) && value.kind === "js" && isCode(value);

function inScript(escapeText: (text: string) => string, keepsMarkup = false): Rule {
  return {
    print(value) {
      const text = script.scriptValue(value);
      return keepsMarkup && script.holdsMarkup(value) ? script.escapeMarkupString(text) : escapeText(text);
    },
    escapeFirst: script.toUnicodeEscape,
  };
}

function inStyle(escapeText: (text: string) => string): Rule {
  return {
    print: (value) => escapeText(isWritten(value) ? decodeReferences(value.text) : plainText(value)),
    escapeFirst: style.toCssEscape,
  };
}

/** Where a statement or a JSON document can start, the output of a partial, a block or a region is code. */
function statements(toData: (value: unknown) => string): Rule {
  const print = (value: unknown): string => {
    if (Array.isArray(value) && value.length > 0 && value.every(isCode)) return value.join("");
    return value === undefined ? "" : isCode(value) ? String(value) : toData(value);
  };
  return { print, takesArrays: true };
}

function expression(toData: (value: unknown) => string): Rule {
  return { print: (value) => (isScript(value) ? String(value) : toData(value)), takesArrays: true };
}

/** The rules by name. Stored builds hold these names, so none may be renamed or removed. */
export const RULES = {
  verbatim: { print: stringify },
  html: { print: asHtml, isHtml: true, escapeFirst: toReference },
  "comment-end": { print: (value) => asHtml(value).replace(/-$|(?<=^|-)!$/, toReference), isHtml: true },
  document: { print: asHtml, takesRaw: true },
  "document-attribute": { print: (value) => asHtml(value).replace(/["']/g, toReference), takesRaw: true },

  attributes: { print: printAttributes },
  "attribute-name": { print: printAttributeName, takesArrays: true, takesRaw: true },
  "element-name": { print: printElementName, takesArrays: true },

  "js-statements": statements(script.toLiteral),
  "js-expression": expression(script.toLiteral),
  "js-data": { print: script.toLiteral, takesArrays: true },
  "js-items": { print: (value) => (isCode(value) ? String(value) : script.toLiteral(value)) },
  "js-string": inScript(script.escapeString),
  "js-markup-string": inScript(script.escapeString, true),
  "js-template": inScript(script.escapeTemplateLiteral),
  "js-markup-template": inScript(script.escapeTemplateLiteral, true),
  "js-comment": inScript(script.escapeComment),
  "js-regexp": inScript(script.escapeRegExp),
  // Two slashes with nothing between them would start a comment.
  "js-regexp-start": { print: (value) => script.escapeRegExp(textOfAll(value)) || "(?:)", takesArrays: true },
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
