import { attributeKind, isUrlKind } from "../../../escaping/html/attribute-kind.ts";
import { riskyStart, type UrlKind } from "../../../escaping/html/url.ts";
import { DYNAMIC, type HtmlState, LONGEST_NAME, textWithin } from "./html-state.ts";
import { readScript, type ScriptState, startScript } from "./script-lexer.ts";
import { readStyle, type StyleState, startStyle } from "./style-lexer.ts";

/** The state of a language that is embedded in HTML, in an attribute's value or in a raw text element. */
export type Embedded =
  | ScriptState
  | StyleState
  /** A URL that may still run script. `start` is its text so far, while that is static and has no scheme yet. */
  | { readonly language: "url"; readonly kind: UrlKind; readonly start?: string }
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
  if (kind === "plain") return undefined;
  return within === "document"
    ? { language: "unknown" }
    : { language: "document", state: textWithin("document") };
}

/** Advances the state over static text. A URL becomes plain text as soon as it cannot run script. */
export function readEmbedded(embedded: Embedded | undefined, text: string): Embedded | undefined {
  if (embedded?.language === "js" || embedded?.language === "json") return readScript(embedded, text);
  if (embedded?.language === "css") return readStyle(embedded, text);
  if (embedded?.language === "type")
    return { ...embedded, text: (embedded.text + text).slice(0, LONGEST_NAME) };
  if (embedded?.language !== "url" || embedded.start === undefined || text === "") return embedded;
  const { language, kind } = embedded;
  if (kind === "url-list" || kind === "refresh") return { language, kind };
  const start = riskyStart(embedded.start + text, kind);
  if (start === undefined) return undefined;
  return start.includes(":") ? { language, kind } : { language, kind, start };
}
