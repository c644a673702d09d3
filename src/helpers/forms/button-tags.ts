import { invalidArgument } from "../../errors/view-error.ts";
import type { Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { captured, type OptionalAttributes, overlay, trailing } from "../tags/arguments.ts";
import { voidElement } from "../tags/element.ts";
import type { Block, View } from "../view.ts";
import { formAttributes } from "./rails-options.ts";
import { buttonElement, overriddenVerb, submitElement } from "./submit-controls.ts";

/**
 * A submit input.
 *
 * @example
 * <%= submitTag("Search", { name: null }) %>
 */
export function submitTag(text?: unknown, attributes?: OptionalAttributes): Markup {
  const given = trailing("submitTag", text, attributes, undefined);
  const value = given.content === undefined ? "Save changes" : given.content;
  return submitElement(value, given.attributes);
}

/**
 * A submit input that shows an image.
 *
 * @example
 * <%= imageSubmitTag("search.png", { alt: "Search" }) %>
 */
export function imageSubmitTag(this: View, source: string, attributes?: OptionalAttributes): Markup {
  const own = { type: "image", src: this.imagePath(source) };
  const given = formAttributes(attributes, "imageSubmitTag");
  if (overriddenVerb(given) !== undefined) {
    throw invalidArgument(
      "An image input sends no value, so its formmethod must be get or post. Write buttonTag(imageTag(…), { formmethod }).",
    );
  }
  return voidElement("input", overlay(own, given));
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
  const shown = block ? captured(this, block) : (content ?? "Button");
  return buttonElement(shown, { name: "button", type: "submit" }, attributes);
}
