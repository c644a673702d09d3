import type { Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { attributesOf, captured, type OptionalAttributes, overlay, trailing } from "../tags/arguments.ts";
import { contentElement, voidElement } from "../tags/element.ts";
import type { Block, View } from "../view.ts";

/**
 * A submit input.
 *
 * @example
 * <%= submitTag("Search", { name: null }) %>
 */
export function submitTag(text?: unknown, attributes?: OptionalAttributes): Markup {
  const given = trailing("submitTag", text, attributes, undefined);
  const value = given.content === undefined ? "Save changes" : given.content;
  return voidElement("input", overlay({ type: "submit", name: "commit", value }, given.attributes));
}

/**
 * A submit input that shows an image.
 *
 * @example
 * <%= imageSubmitTag("search.png", { alt: "Search" }) %>
 */
export function imageSubmitTag(this: View, source: string, attributes?: OptionalAttributes): Markup {
  const own = { type: "image", src: this.imagePath(source) };
  return voidElement("input", overlay(own, attributesOf(attributes, "imageSubmitTag")));
}

/**
 * A button, which submits its form unless it has another `type`.
 *
 * @example
 * <%= buttonTag("Reset", { type: "reset" }) %>
 */
export function buttonTag(this: View, attributes: OptionalAttributes, block: Block<[]>): Rendered;
export function buttonTag(this: View, text?: unknown, attributes?: OptionalAttributes): Rendered;
export function buttonTag(this: View, first?: unknown, second?: unknown, third?: unknown): Rendered {
  const { content, attributes, block } = trailing("buttonTag", first, second, third);
  const all = overlay({ name: "button", type: "submit" }, attributes);
  return contentElement("button", block ? captured(this, block) : (content ?? "Button"), all);
}
