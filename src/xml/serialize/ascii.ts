import { describe } from "../../errors/describe.ts";
import { toReference } from "../../escaping/html/references.ts";
import { invalidMarkup } from "./names.ts";
import { type Syntax, XML_SYNTAX } from "./syntax.ts";

const BEYOND_ASCII = /\P{ASCII}/u;
const NODE = /<!\[CDATA\[.*?\]\]>|<!--.*?-->|<(?:[^<>"']|"[^"]*"|'[^']*')*>?|[^<]+/gs;

/**
 * XML for a declared encoding other than UTF-8. It keeps to ASCII, which reads the same in that
 * encoding as in the UTF-8 that is sent.
 */
export const ASCII_SYNTAX: Syntax = {
  ...XML_SYNTAX,
  tag: (name, parent) => XML_SYNTAX.tag(inTag(name), parent),
  attributes: (tag, attributes) => inTag(XML_SYNTAX.attributes(tag, attributes)),
  text: (value, parent) => toAscii(XML_SYNTAX.text(value, parent)),
  comment: (text, parent) => toAscii(XML_SYNTAX.comment(text, parent)),
  cdata: (text) => toAscii(XML_SYNTAX.cdata(text)),
  recode: toAscii,
};

function toAscii(markup: string): string {
  if (!BEYOND_ASCII.test(markup)) return markup;
  return markup.replace(NODE, (node) => {
    if (node.startsWith("<!["))
      return node.replace(/\P{ASCII}+/gu, (run) => `]]>${references(run)}<![CDATA[`);
    return node.startsWith("<") && !node.startsWith("<!--") ? inTag(node) : references(node);
  });
}

/** Converts a tag. Character references are allowed only in its quoted values, not in names. */
function inTag(markup: string): string {
  if (!BEYOND_ASCII.test(markup)) return markup;
  const ascii = markup.replace(/"[^"]*"|'[^']*'/g, references);
  const name = ascii.split(/[ \t\r\n<>=/]/).find((word) => BEYOND_ASCII.test(word));
  if (name === undefined) return ascii;
  throw invalidMarkup(
    `The name ${describe(name)} cannot be written in the declared encoding. Keep it to ASCII, or declare UTF-8.`,
  );
}

function references(text: string): string {
  return text.replace(/\P{ASCII}/gu, toReference);
}
