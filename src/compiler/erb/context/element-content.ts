import { holdsCode } from "../../../escaping/html/elements.ts";
import { SPECIAL_ELEMENTS } from "../../../escaping/html/names.ts";
import { scriptLanguage } from "../../../escaping/html/script.ts";
import { startScript } from "../../../escaping/html/script-lexer.ts";
import { startStyle } from "../../../escaping/html/style-lexer.ts";
import { DYNAMIC, type HtmlState, RAW_TEXT_ELEMENTS, TEXT, textWithin } from "./html-state.ts";

const OPENER = /<(?:!--(?:-?>)?|(?:!-?|\/)?$|\/?(?=[a-z])|[!?/])/gi;
const OPENER_AT_START = new RegExp(`^${OPENER.source}`, "i");

/** A complete start or end tag in the usual spelling, after its `<`. One match skips it, which is the fast path. */
const PLAIN_TAG = /([a-z][\w-]*)(?:[ \n]+[\w:@.-]+(?:="[^"]*")?){0,40}[ \n]*\/?>/iy;

/** The state after the `>` of a tag, which depends on the kind of content that the element has. */
export function stateAfterTag({ element, type = "", within, tail }: HtmlState): HtmlState {
  const tracksForeign = within === undefined || within === "foreign";
  if (tracksForeign && tail !== "/" && /^(?:svg|math|\/foreignobject)$/.test(element))
    return textWithin("foreign");
  if (tracksForeign && /^(?:\/svg|\/math|foreignobject)$/.test(element)) return TEXT;
  const isCode = holdsCode(element);
  if (within === "foreign" ? !isCode || tail === "/" : !RAW_TEXT_ELEMENTS.has(element))
    return textWithin(within);

  const content: HtmlState = { ...TEXT, mode: "raw-text", element, within };
  if (element !== "script") return isCode ? { ...content, embedded: startStyle("rule") } : content;
  const language = type.includes(DYNAMIC) ? "js" : scriptLanguage(type);
  if (language === "js" || language === "json") return { ...content, embedded: startScript(language) };
  return language === "html" && within === undefined ? textWithin("template") : content;
}

/** Reads text up to and into the next tag or comment. Returns the state and the offset that it reaches. */
export function readText({ tail, within }: HtmlState, html: string, from: number): [HtmlState, number] {
  const text = textWithin(within);
  // If earlier text ended in an unfinished opener such as `<!`, it is read again with the next few characters.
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

/** The result of looking for the end of a raw text element, such as a script. */
interface RawTextEnd {
  /** The offset of the end tag, if there is one. It is negative if the tag starts in the state's `tail`. */
  readonly end: number | undefined;
  readonly scriptEscape: HtmlState["scriptEscape"];
  readonly tail: string;
}

const RAW_TEXT_TOKEN = /<!(?=--)|-->|<(\/?[a-z]+)[\t\n\f\r />]/gi;
const UNFINISHED = /(?:<(?:!-?|\/?[a-z]*)|--?)$/i;
const LONGEST_TAIL = "</textarea".length;

export function findRawTextEnd({ element, tail, scriptEscape: before }: HtmlState, text: string): RawTextEnd {
  const whole = tail + text;
  let scriptEscape = before;
  for (const { 0: token, 1: tag, index } of whole.matchAll(RAW_TEXT_TOKEN)) {
    const name = tag?.toLowerCase();
    if (name === `/${element}`) {
      if (scriptEscape < 2) return { end: index - tail.length, scriptEscape: 0, tail: "" };
      scriptEscape = 1;
    } else if (element === "script") {
      if (token === "-->") scriptEscape = 0;
      else if (token === "<!") scriptEscape ||= 1;
      else if (name === "script" && scriptEscape === 1) scriptEscape = 2;
    }
  }
  return { end: undefined, scriptEscape, tail: UNFINISHED.exec(whole.slice(-LONGEST_TAIL))?.[0] ?? "" };
}
