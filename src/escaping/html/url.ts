import { decodeReferences } from "./references.ts";

/** What an attribute holds: the URL of a page, an image or a script, a list of URLs, or a meta refresh. */
export type UrlKind = "url" | "image-url" | "script-url" | "url-list" | "refresh";

const INVALID = "about:invalid";
const SCRIPT_SCHEMES = ["javascript:", "vbscript:", "livescript:"];
const DOCUMENT_TYPE = /html|script$|[/+]xml$|\/xsl$|^multipart\/|unknown|\*/;
const DELAY = /^\s*[\d.]+(?=[\s;,])\s*(?:[;,]\s*)?(?:url\s*=\s*)?/i;

/** Whether the first characters show that a URL runs no script. Nearly all URLs need no more than this. */
export function startsHarmlessly(url: string): boolean {
  const first = url.charCodeAt(0);
  // A slash, a number sign, and the h of http.
  return first === 47 || first === 35 || first === 104;
}

/** Replaces a URL that would run script with `about:invalid`. The value is given and returned as HTML. */
export function checkUrl(html: string, kind: UrlKind): string {
  if (kind === "url-list") {
    const urls = normalize(decodeReferences(html)).split(/[ \f,;]/);
    return urls.some((url) => runsScript(url, "image-url")) ? INVALID : html;
  }
  if (startsHarmlessly(html)) return html;
  const text = decodeReferences(html);
  if (kind !== "refresh") return runsScript(text, kind) ? INVALID : html;
  const delay = DELAY.exec(text)?.[0];
  const blocked = delay !== undefined && runsScript(text.slice(delay.length).replace(/^["']/, ""), "url");
  return blocked ? delay.replace(/\s/g, " ") + INVALID : html;
}

/** The start of a URL as a browser reads it, or `undefined` if nothing that follows can make it run script. */
export function riskyStart(start: string, kind: UrlKind): string | undefined {
  const url = normalize(start);
  const isOpen = [...SCRIPT_SCHEMES, "data:"].some((scheme) => scheme.startsWith(url));
  return isOpen || /^data:[^;,]*$/.test(url) || runsScript(url, kind) ? url : undefined;
}

function runsScript(text: string, kind: UrlKind): boolean {
  if (!text.includes(":")) return false;
  const url = normalize(text);
  if (!url.startsWith("data:")) return SCRIPT_SCHEMES.some((scheme) => url.startsWith(scheme));
  if (kind === "script-url") return true;
  const type = /^data:([^;,]*)/.exec(url)![1]!.replace(/[^!-~]/g, "");
  return DOCUMENT_TYPE.test(type) && !(kind === "image-url" && type.startsWith("image/"));
}

/** Browsers skip control characters and spaces before a URL, and tabs and line breaks anywhere in it. */
function normalize(url: string): string {
  return url.replace(/^[\p{Cc} ]+|[\t\n\r\0]/gu, "").toLowerCase();
}
