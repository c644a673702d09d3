import { EscapedText } from "../../output/markup.ts";
import { escapeXml, toXmlCharacters } from "../escape.ts";
import { escapeCssString, escapeCssText, escapeCssUrl, escapeCssValue } from "../html/style.ts";
import { trustAt } from "../trusted-kinds.ts";
import { CSV_RULES } from "./csv.ts";
import { type DataLanguage, type DataRules, textOf } from "./data-context.ts";
import { ICS_RULES } from "./ics.ts";
import { JSON_RULES } from "./json.ts";
import { YAML_RULES } from "./yaml.ts";

const trustsCss = trustAt("css");

const CSS_PLACES: Readonly<Record<string, (text: string) => string>> = {
  declarations: (text) => escapeCssValue(text, true),
  value: (text) => escapeCssValue(text, false),
  string: escapeCssString,
  url: escapeCssUrl,
  // The text of a comment is never read back, so only what could end it, or a style element, is escaped.
  comment: (text) => text.replace(/[*<]|^\//g, escapeCssText),
};

const CSS_RULES: DataRules = {
  trusts: (kind, { place }) => (place === "declarations" || place === "value") && trustsCss(kind),
  print: (value, { place }) => CSS_PLACES[place]!(textOf(value)),
};

const NEXT_SECTION = "]]><![CDATA[";

/** The text before a value may hold the start of `]]>`, so a `>` near the value's start begins a new section too. */
function inCdata(text: string): string {
  return toXmlCharacters(text).replace(/(?<=\]\]|^\]?)>/g, `${NEXT_SECTION}>`);
}

const XML_PLACES: Readonly<Record<string, (text: string) => string>> = {
  // A parser turns a literal CR into LF, and any white space in an attribute into a space.
  attribute: (text) => escapeXml(text).replace(/[\t\n\r]/g, (space) => `&#${space.charCodeAt(0)};`),
  comment: (text) => escapeXml(text).replace(/-(?=-|$)|^-(?!\d)/g, "&#45;"),
  cdata: inCdata,
  // The text after the tag could be the rest of `]]>`.
  "cdata-end": (text) => inCdata(text) + NEXT_SECTION,
};

/** Text and elements have methods of their own in `Output`. */
const XML_RULES: DataRules = {
  trusts: () => false,
  print(value, { place }) {
    const isEscaped = value instanceof EscapedText && !place.startsWith("cdata");
    return XML_PLACES[place]!(isEscaped ? value.plain : textOf(value));
  },
};

export const DATA_RULES: Readonly<Record<DataLanguage, DataRules>> = {
  json: JSON_RULES,
  yaml: YAML_RULES,
  csv: CSV_RULES,
  ics: ICS_RULES,
  css: CSS_RULES,
  xml: XML_RULES,
};
