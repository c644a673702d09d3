import type * as HtmlParser from "htmlparser2";
import { holdsCode } from "../../../escaping/html/elements.ts";

/** Hears the elements of some HTML, always well nested, and its text with entities decoded. */
export interface HtmlListener {
  open?(name: string, attributes: Readonly<Record<string, string>>): void;
  close?(name: string): void;
  text(text: string): void;
}

/** The parser's work for a tag grows with its depth. At this one, all is closed and it starts afresh. */
const DEEPEST = 256;

let library: typeof HtmlParser | undefined;

/** Loads at once, yet only on first use. A bundler follows the first branch, and Node takes the second. */
function loadLibrary(): typeof HtmlParser {
  if (typeof require === "function") return require("htmlparser2");
  // An import of createRequire would clash with the one in the banner that many bundles have.
  return process.getBuiltinModule("node:module").createRequire(import.meta.url)("htmlparser2");
}

export function parseHtml(html: string, listener: HtmlListener): void {
  if (!/[<&]/.test(html)) {
    listener.text(html);
    return;
  }
  for (let rest = html; rest !== ""; ) rest = parseSome(rest, listener);
}

/** The text that a reader would see. */
export function visibleText(html: string): string {
  const pieces: string[] = [];
  let inCode = false;
  parseHtml(html, {
    open(name) {
      inCode = holdsCode(name);
    },
    close() {
      inCode = false;
    },
    text(text) {
      if (!inCode) pieces.push(text);
    },
  });
  return pieces.join("");
}

/** Gives the HTML that is left. */
function parseSome(html: string, listener: HtmlListener): string {
  library ??= loadLibrary();
  const open: string[] = [];
  let rest = "";
  const parser = new library.Parser({
    ontext: (text) => listener.text(text),
    onopentag(name, attributes) {
      open.push(name);
      listener.open?.(name, attributes);
      if (open.length < DEEPEST) return;
      rest = html.slice(parser.endIndex + 1);
      parser.pause();
    },
    onclosetag(name) {
      // The parser also closes a tag that the text ends in, and that it never opened.
      if (open.at(-1) !== name) return;
      open.pop();
      listener.close?.(name);
    },
  });
  parser.end(html);
  for (const name of open.reverse()) listener.close?.(name);
  return rest;
}
