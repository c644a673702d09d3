import { SPECIAL_ELEMENTS } from "../../../escaping/html/names.ts";
import { type Context, textWithin } from "./context.ts";

const OPENER = /<(?:!--(?:-?>)?|(?:!-?|\/)?$|\/?(?=[a-z])|[!?/])/gi;
const OPENER_AT_START = new RegExp(`^${OPENER.source}`, "i");

/** The rest of a whole tag in the usual spelling. Most tags are such, and can be passed over in one step. */
const PLAIN_TAG = /([a-z][\w-]*)(?:[ \n]+[\w:@.-]+(?:="[^"]*")?){0,40}[ \n]*\/?>/iy;

/** Reads on in text, to the start of the next tag or comment that matters. Gives the context and offset there. */
export function readText({ tail, within }: Context, html: string, from: number): [Context, number] {
  const text = textWithin(within);
  // What is left of a `<` in earlier text is read again, with the few characters that can complete it.
  const joined = tail && OPENER_AT_START.exec(tail + html.slice(from, from + 6))?.[0];
  OPENER.lastIndex = from;
  const opener = joined || OPENER.exec(html)?.[0];
  if (!opener) return [text, html.length];
  const at = joined ? from + joined.length - tail.length : OPENER.lastIndex;

  if (opener.endsWith(">")) return [text, at];
  if (opener === "<!--") return [{ ...text, mode: "comment" }, at];
  if (at === html.length && opener !== "<?") return [{ ...text, tail: opener }, at];
  if (!/^<\/?[a-z]/i.test(opener + html[at])) return [{ ...text, mode: "declaration" }, at];
  PLAIN_TAG.lastIndex = at;
  const name = PLAIN_TAG.exec(html)?.[1]?.toLowerCase();
  if (name && !SPECIAL_ELEMENTS.has(name)) return [text, PLAIN_TAG.lastIndex];
  return [{ ...text, mode: "element-name", element: opener.slice(1) }, at];
}
