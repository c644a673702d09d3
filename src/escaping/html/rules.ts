import { EscapedText, Markup } from "../../output/markup.ts";
import { NotedMarkup } from "../../output/notes.ts";
import { stringify } from "../../output/stringify.ts";
import { escapeHtml } from "../escape.ts";
import { isHtmlFromScript, trustAt } from "../trusted-kinds.ts";
import { printDirective, printInCode, printInString } from "./directives.ts";
import type { EscapeContext } from "./escape-context.ts";
import type { CodeState } from "./escaping-in-code.ts";
import { AttributeList, printAttributeName, printAttributes, printElementName } from "./names.ts";
import { decodeReferences, toReference } from "./references.ts";
import * as script from "./script.ts";
import { type ScriptState, startScript } from "./script-lexer.ts";
import * as style from "./style.ts";
import { startStyle } from "./style-lexer.ts";
import { hasTags, isHtml, isWritten, plainText } from "./trust.ts";
import { URL_ENCODERS } from "./url-parts.ts";

/** How a value is escaped in one context of one language, such as a JavaScript string. */
export interface Rule {
  print(value: unknown, context: Omit<EscapeContext, "rule">): string;
  /** `print` returns HTML, so in an attribute only the quotes are left to escape. */
  readonly isHtml?: boolean;
  /** `print` receives arrays, `null` and `undefined` as they are. Other rules get one item at a time. */
  readonly takesArrays?: boolean;
  /** `print` also receives `raw` values, which other rules print unchanged. */
  readonly takesRaw?: boolean;
  /** The markup that is code here, and the state of the lexer in which it starts. */
  readonly code?: { takes(value: unknown): value is Markup; readonly start: CodeState };
  /** Escapes the value's first character in a `guarded` context, so that it cannot continue the text before it. */
  readonly escapeFirst?: (character: string) => string;
}

const isHtmlKind = trustAt("html");
const asHtml = (value: unknown): string =>
  value instanceof Markup && (isHtmlKind(value.kind) || isHtmlFromScript(value))
    ? value.text
    : escapeHtml(plainText(value));
const isScript = (value: unknown): value is Markup =>
  value instanceof Markup &&
  /^(?:js|json|script)$/.test(value.kind) &&
  !(value instanceof script.ScriptText || value instanceof EscapedText);
const isCode = (value: unknown): value is Markup =>
  isScript(value) ||
  (isWritten(value) && /^(?:html|svg|raw)$/.test(value.kind) && !(value instanceof script.ScriptText));

/** In an attribute, markup with tags is a piece of HTML for a script to use, so it must read back as it is. */
function printHtml(value: unknown, { quote }: Pick<EscapeContext, "quote">): string {
  const html = asHtml(value);
  return quote && value instanceof Markup && hasTags(html) ? html.replaceAll("&", "&amp;") : html;
}

/** Every character is a reference, so nothing can become a name. An empty value would join the text around it. */
function printInStrayTag(value: unknown): string {
  if (value instanceof AttributeList) return value.text;
  const text = typeof value === "object" && !(value instanceof Markup) ? "" : plainText(value);
  return (text || " ").replace(/./gsu, toReference);
}

function inUrl(name: keyof typeof URL_ENCODERS): Rule {
  const encode = URL_ENCODERS[name];
  const textOf = (value: unknown): string =>
    isHtml(value) ? decodeReferences(value.text) : plainText(value);
  return {
    print(value) {
      const text = Array.isArray(value) ? value.flat(Infinity).map(textOf).join("") : textOf(value);
      const encoded = encode(text);
      return encoded === text && isHtml(value) ? value.text : escapeHtml(encoded);
    },
    isHtml: true,
    takesArrays: true,
  };
}

function inScript(escapeText: (text: string) => string, keepsMarkup = false): Rule {
  return {
    print(value) {
      const text = script.scriptValue(value);
      return keepsMarkup && script.holdsMarkup(value) ? script.escapeMarkupString(text) : escapeText(text);
    },
    escapeFirst: script.toUnicodeEscape,
  };
}

function inDirective(quote: "'" | '"' | "`", isJson = false): Rule {
  return {
    print: (value) => printInString(value, quote, isJson),
    isHtml: true,
    escapeFirst: script.toUnicodeEscape,
  };
}

function inStyle(escapeText: (text: string) => string): Rule {
  return {
    print: (value) => escapeText(isHtml(value) ? decodeReferences(value.text) : plainText(value)),
    escapeFirst: style.toCssEscape,
  };
}

/** Where a statement or a JSON document can start, the output of a partial, a block or a region is code. */
function statements(toData: (value: unknown) => string, language: ScriptState["language"]): Rule {
  const print = (value: unknown): string => {
    if (Array.isArray(value) && value.length > 0 && value.every(isCode)) return value.join("");
    return value === undefined ? "" : isCode(value) ? String(value) : toData(value);
  };
  return { print, takesArrays: true, code: { takes: isCode, start: startScript(language) } };
}

function expression(toData: (value: unknown) => string, language: ScriptState["language"]): Rule {
  const code = { takes: isScript, start: { ...startScript(language), last: "operator" as const } };
  return { print: (value) => (isScript(value) ? String(value) : toData(value)), takesArrays: true, code };
}

const IN_DIRECTIVE: CodeState = { ...startScript("js"), host: "directive" };

/** Helpers such as `sanitize` make markup of a user's text too, so only what a template wrote is code here. */
const isPartOfDirective = (value: unknown): value is Markup =>
  isScript(value) || (value instanceof NotedMarkup && isCode(value) && !hasTags(value.text));

/** Where a CSS rule can start, the output of a partial, a block or a region is CSS. */
export const SHEET: NonNullable<Rule["code"]> = {
  takes: (value): value is Markup =>
    isCode(value) ? value.kind !== "json" : isWritten(value) && value.kind === "css",
  start: startStyle("declaration"),
};

/** The rules by name. Stored builds hold these names, so none may be renamed or removed. */
export const RULES = {
  verbatim: { print: stringify },
  html: { print: printHtml, isHtml: true, escapeFirst: toReference },
  "comment-end": { print: (value) => asHtml(value).replace(/-$|(?<=^|-)!$/, toReference), isHtml: true },
  document: { print: asHtml, takesRaw: true },
  "document-attribute": { print: (value) => asHtml(value).replace(/["']/g, toReference), takesRaw: true },

  attributes: { print: printAttributes },
  "attribute-name": { print: printAttributeName, takesArrays: true, takesRaw: true },
  // `printAt` puts the name and the quotes around the value.
  "boolean-attribute": { print: printHtml, isHtml: true },
  "stray-tag": { print: printInStrayTag, takesArrays: true },
  "element-name": { print: printElementName, takesArrays: true },

  "url-query": inUrl("url-query"),
  "url-query-rest": inUrl("url-query-rest"),
  "url-root": inUrl("url-root"),
  "url-root-segment": inUrl("url-root-segment"),

  directive: {
    print: printDirective,
    isHtml: true,
    takesArrays: true,
    code: { takes: isCode, start: IN_DIRECTIVE },
  },
  "directive-code": {
    print: printInCode,
    isHtml: true,
    takesArrays: true,
    code: { takes: isPartOfDirective, start: IN_DIRECTIVE },
  },
  "directive-single": inDirective("'"),
  "directive-double": inDirective('"'),
  "directive-template": inDirective("`"),
  "directive-json": inDirective('"', true),

  "js-statements": statements(script.toLiteral, "js"),
  "js-expression": expression(script.toLiteral, "js"),
  "js-name": { print: script.printNamePart },
  "js-data": { print: script.toLiteral, takesArrays: true },
  "js-items": { print: script.toLiteral, code: { takes: isCode, start: startScript("js") } },
  "js-string": inScript(script.escapeString),
  "js-markup-string": inScript(script.escapeString, true),
  "js-template": inScript(script.escapeTemplateLiteral),
  "js-markup-template": inScript(script.escapeTemplateLiteral, true),
  "js-comment": inScript(script.escapeComment),
  "js-regexp": inScript(script.escapeRegExp),
  // Two slashes with nothing between them would start a comment.
  "js-regexp-start": { print: (value) => script.escapeRegExp(textOfAll(value)) || "(?:)", takesArrays: true },
  "json-document": statements(script.toJson, "json"),
  "json-value": expression(script.toJson, "json"),
  "json-text": { print: (value) => script.escapeJson(stringify(value) || "null"), takesArrays: true },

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
