import type * as HtmlParser from "htmlparser2";
import { holdsCode } from "../../../escaping/html/elements.ts";

/** Receives the elements of some HTML, always well nested, and its text with entities decoded. */
export interface HtmlListener {
  open?(name: string, attributes: Readonly<Record<string, string>>): void;
  close?(name: string): void;
  text(text: string): void;
}

/**
 * The parser gets slower as elements nest. At this depth, all open elements are closed and a new parser
 * starts.
 */
const DEEPEST = 256;

let library: typeof HtmlParser | undefined;

/**
 * Loads the parser synchronously on first use. A bundler follows the first branch, and Node takes the
 * second.
 */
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

/** Parses until the end or the depth limit, and returns the HTML that is left. */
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
      // When the text ends inside a tag, the parser reports an end tag without a start tag.
      if (open.at(-1) !== name) return;
      open.pop();
      listener.close?.(name);
    },
  });
  parser.end(html);
  for (const name of open.reverse()) listener.close?.(name);
  return rest;
}
