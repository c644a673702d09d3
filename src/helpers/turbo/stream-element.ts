import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { contentElement, enclose } from "../tags/element.ts";

/** One `<turbo-stream>`, for `turboStream` and for page updates. An action without content has no template. */
export function streamElement(action: string, attributes: HtmlAttributes, html?: Rendered): Rendered {
  const content = html === undefined ? "" : enclose("<template>", html, "</template>");
  return contentElement("turbo-stream", content, { action, ...attributes });
}
