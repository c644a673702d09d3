import { parse, serialize } from "parse5";

/** A page as a parser sees it, without white space between tags: engines spell references differently. */
export function canonicalHtml(html: string): string {
  return serialize(parse(html.replace(/>\s+</g, "><").trim()));
}
