import { holdsCode, VOID_ELEMENTS } from "../../../escaping/html/elements.ts";
import { parseHtml } from "./parse-html.ts";

/** What stays of some HTML. Text always does, and comments never do. */
export interface HtmlFilter {
  keepsElement(name: string): boolean;
  /** The value to write, or `undefined` to leave the attribute out. */
  attribute(name: string, value: string): string | undefined;
}

/** The parser knows some obsolete ones too. */
const VOID = new Set([...VOID_ELEMENTS, "basefont", "command", "frame", "isindex"]);

const REFERENCES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\n": "&#10;",
  "\r": "&#13;",
  "\0": "\ufffd",
};

const toReference = (character: string): string => REFERENCES[character]!;

/**
 * Writes HTML anew from what the parser saw. No tag is copied, and `<` is escaped in text and in
 * attributes alike, so a browser that would parse the input otherwise still finds only these elements.
 */
export function rewriteHtml(html: string, filter: HtmlFilter): string {
  let written = "";
  let inCode = false;
  parseHtml(html, {
    open(element, attributes) {
      if (!filter.keepsElement(element)) return;
      inCode = holdsCode(element);
      written += `<${element}`;
      for (const [name, given] of Object.entries(attributes)) {
        const value = filter.attribute(name, given);
        // Line breaks are escaped so that simpleFormat cannot put a tag inside a value.
        if (value !== undefined) written += ` ${name}="${value.replace(/[&<>"\n\r\0]/g, toReference)}"`;
      }
      written += ">";
    },
    close(element) {
      inCode = false;
      if (filter.keepsElement(element) && !VOID.has(element)) written += `</${element}>`;
    },
    text(text) {
      written += inCode ? text : text.replace(/[&<>\0]/g, toReference);
    },
  });
  return written;
}
