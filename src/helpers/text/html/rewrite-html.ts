import { holdsCode, VOID_ELEMENTS } from "../../../escaping/html/elements.ts";
import { parseHtml } from "./parse-html.ts";

/** Decides which elements and attributes are kept. Text is always kept, and comments never are. */
export interface HtmlFilter {
  keepsElement(name: string): boolean;
  /** The value to write, or `undefined` to leave the attribute out. */
  attribute(name: string, value: string): string | undefined;
}

/** The parser also treats some obsolete elements as void. */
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
 * Serializes HTML from the parser's events. No tag is copied from the input, and `<` is escaped in text
 * and in attributes. So a browser finds only the allowed elements, even if it would parse the input
 * differently.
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
