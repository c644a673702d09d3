import { attributeKind, isDirective, isUrlKind } from "../../../escaping/html/attribute-kind.ts";
import { readScript, type ScriptState, startScript } from "../../../escaping/html/script-lexer.ts";
import { readStyle, type StyleState, startStyle } from "../../../escaping/html/style-lexer.ts";
import { riskyStart, type UrlKind } from "../../../escaping/html/url.ts";
import { DYNAMIC, type HtmlState, LONGEST_NAME, textWithin } from "./html-state.ts";

/** The state of a language that is embedded in HTML, in an attribute's value or in a raw text element. */
export type Embedded =
  | ScriptState
  | StyleState
  /** A URL that may still run script. `start` is its text so far, while that is static and has no scheme yet. */
  | { readonly language: "url"; readonly kind: UrlKind; readonly start?: string }
  /** An `hx-trigger`, outside the brackets that hold code. */
  | { readonly language: "trigger" }
  /** The HTML document in a `srcdoc`. */
  | { readonly language: "document"; readonly state: HtmlState }
  /** The text of the attribute that becomes `HtmlState.type`. */
  | { readonly language: "type"; readonly text: string }
  /** The attribute's name is printed, or it is a `srcdoc` in a `srcdoc`. No value can be escaped here. */
  | { readonly language: "unknown" };

const TYPE_ATTRIBUTES = /^(?:script type|meta (?:name|property|itemprop))$/;

/** The language in which the current attribute's value starts, or `undefined` for plain text. */
export function embeddedInValue({ element, attribute, type, within }: HtmlState): Embedded | undefined {
  if (attribute.includes(DYNAMIC)) return { language: "unknown" };
  // Only the first of two attributes with one name counts.
  if (type === undefined && TYPE_ATTRIBUTES.test(`${element} ${attribute}`))
    return { language: "type", text: "" };
  const kind = attributeKind(element, attribute);
  if (kind === "refresh" && type !== undefined) return undefined;
  if (isUrlKind(kind)) return { language: "url", kind, start: "" };
  if (kind === "handler") return startScript("js");
  if (kind === "style") return startStyle("declaration");
  if (/^(?:data-)?hx-trigger$/.test(attribute)) return { language: "trigger" };
  if (isDirective(attribute))
    return {
      ...startScript(/hx-(?:vals|headers|request)$/.test(attribute) ? "json" : "js"),
      host: "directive",
      isEmpty: true,
    };
  if (kind === "plain") return undefined;
  return within === "document"
    ? { language: "unknown" }
    : { language: "document", state: textWithin("document") };
}

/** Advances the state over static text. A URL becomes plain text as soon as it cannot run script. */
export function readEmbedded(embedded: Embedded | undefined, text: string): Embedded | undefined {
  if (embedded?.language === "js" || embedded?.language === "json") return readHostedScript(embedded, text);
  if (embedded?.language === "trigger") {
    const filter = text.indexOf("[");
    return filter === -1
      ? embedded
      : readHostedScript({ ...startScript("js"), host: "filter" }, text.slice(filter));
  }
  if (embedded?.language === "css") return readStyle(embedded, text);
  if (embedded?.language === "type")
    return { ...embedded, text: (embedded.text + text).slice(0, LONGEST_NAME) };
  if (embedded?.language !== "url" || embedded.start === undefined || text === "") return embedded;
  const { language, kind } = embedded;
  if (kind === "url-list" || kind === "refresh") return { language, kind };
  const code = /^javascript:(.*)/is.exec((embedded.start + text).replace(/^[\p{Cc} ]+|[\t\n\r]/gu, ""))?.[1];
  // A browser shows the result of the script as a page, so a value may not be the whole script.
  if (code?.trim()) return readHostedScript({ ...startScript("js"), host: "url" }, code);
  const start = riskyStart(embedded.start + text, kind);
  if (start === undefined) return undefined;
  return start.includes(":") ? { language, kind } : { language, kind, start };
}

function readHostedScript(state: ScriptState, text: string): Embedded {
  const read = readScript(state, state.host === "url" ? decodeScriptUrl(text) : text);
  // The modifiers and the next event follow a filter's last bracket.
  const endsFilter =
    state.host === "filter" && read.mode === "code" && /\](?:[\s,]+[a-z][^[]*|[\s,]*)$/i.test(text);
  return endsFilter ? { language: "trigger" } : read;
}

function decodeScriptUrl(text: string): string {
  const decode = (code: string): string => String.fromCharCode(Number.parseInt(code.slice(1), 16));
  return text.replace(/[\t\n\r]/g, "").replace(/%[\da-f]{2}/gi, decode);
}
