import { attributeKind, isUrlKind } from "../../../escaping/html/attribute-kind.ts";
import { holdsCode } from "../../../escaping/html/elements.ts";
import { scriptLanguage } from "../../../escaping/html/script-type.ts";
import { riskyStart } from "../../../escaping/html/url.ts";
import { type Context, DYNAMIC, type Inner, LONGEST_NAME, TAGLESS, TEXT, textWithin } from "./context.ts";
import { readScript, startScript } from "./script-lexer.ts";
import { readStyle, startStyle } from "./style-lexer.ts";

const NAMES_TYPE = /^(?:script type|meta (?:name|property|itemprop))$/;

/** What the value of the attribute that was just named is written in. */
export function startValue({ element, attribute, type, within }: Context): Inner | undefined {
  if (attribute.includes(DYNAMIC)) return { language: "unknown" };
  // Only the first of two attributes with one name counts.
  if (type === undefined && NAMES_TYPE.test(`${element} ${attribute}`)) return { language: "type", text: "" };
  const kind = attributeKind(element, attribute);
  if (kind === "refresh" && type !== undefined) return undefined;
  if (isUrlKind(kind)) return { language: "url", kind, start: "" };
  if (kind === "handler") return startScript("js");
  if (kind === "style") return startStyle("declaration");
  if (kind === "plain") return undefined;
  return within === "document"
    ? { language: "unknown" }
    : { language: "document", context: textWithin("document") };
}

/** Where a browser is after the `>` of a tag. */
export function afterTag({ element, type = "", within, tail }: Context): Context {
  const isFree = within === undefined || within === "foreign";
  if (isFree && tail !== "/" && /^(?:svg|math|\/foreignobject)$/.test(element)) return textWithin("foreign");
  if (isFree && /^(?:\/svg|\/math|foreignobject)$/.test(element)) return TEXT;
  const isCode = holdsCode(element);
  if (within === "foreign" ? !isCode || tail === "/" : !TAGLESS.has(element)) return textWithin(within);

  const content: Context = { ...TEXT, mode: "content", element, within };
  if (element !== "script") return isCode ? { ...content, inner: startStyle("rule") } : content;
  const language = type.includes(DYNAMIC) ? "js" : scriptLanguage(type);
  if (language === "js" || language === "json") return { ...content, inner: startScript(language) };
  return language === "html" && within === undefined ? textWithin("template") : content;
}

/** Reads on in a script, a style or a URL. A URL that is settled as harmless is plain text from there on. */
export function readInner(inner: Inner | undefined, text: string): Inner | undefined {
  if (inner?.language === "js" || inner?.language === "json") return readScript(inner, text);
  if (inner?.language === "css") return readStyle(inner, text);
  if (inner?.language === "type") return { ...inner, text: (inner.text + text).slice(0, LONGEST_NAME) };
  if (inner?.language !== "url" || inner.start === undefined || text === "") return inner;
  const { language, kind } = inner;
  if (kind === "url-list" || kind === "refresh") return { language, kind };
  const start = riskyStart(inner.start + text, kind);
  if (start === undefined) return undefined;
  return start.includes(":") ? { language, kind } : { language, kind, start };
}
