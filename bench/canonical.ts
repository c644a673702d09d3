import { parse, serialize } from "parse5";
import { SaxesParser } from "saxes";

/** A page as a parser sees it, without white space between tags: engines spell references differently. */
export function canonicalHtml(html: string): string {
  return serialize(parse(html.replace(/>\s+</g, "><").trim()));
}

/** The items of a feed as a parser sees them. The feed package adds elements of its own to the channel. */
export function canonicalFeed(xml: string): string {
  const parser = new SaxesParser();
  const events: string[] = [];
  const addText = (text: string): number | false => /\S/.test(text) && events.push(text);
  parser.on("opentag", ({ name, attributes }) => events.push(`<${name} ${JSON.stringify(attributes)}>`));
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.write(xml).close();
  return events.slice(events.indexOf("<item {}>")).join("");
}
