import { invalidArgument } from "../../errors/view-error.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import { checkElementName, holdsCode } from "../../escaping/html/elements.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import type { Block, View } from "../view.ts";
import { captured, type OptionalAttributes, trailing } from "./arguments.ts";
import { codeElement } from "./code-element.ts";
import { contentElement } from "./element.ts";

/**
 * An element around some content or a block.
 *
 * @example
 * <%= contentTag("p", post.summary, { class: "lead" }) %>
 * <%= contentTag("ul", { id: "tags" }, () => { %><li>News</li><% }) %>
 */
export function contentTag(
  this: View,
  name: string,
  attributes: OptionalAttributes,
  block: Block<[]>,
): Rendered;
export function contentTag(
  this: View,
  name: string,
  content?: unknown,
  attributes?: OptionalAttributes,
): Rendered;
export function contentTag(
  this: View,
  name: string,
  first?: unknown,
  second?: unknown,
  third?: unknown,
): Rendered {
  const { content, attributes, block } = trailing("contentTag", first, second, third);
  if (attributes === first && block === undefined) {
    throw invalidArgument(
      'An object cannot be the content of an element. For attributes alone, write contentTag("p", null, { … }).',
    );
  }
  return namedElement(checkElementName(name), contentOrBlock(this, name, content, block), attributes);
}

/** An element whose name a template chose, and which may so be a script. */
export function namedElement(name: string, content: unknown, attributes: HtmlAttributes): Rendered {
  return holdsCode(name) ? codeElement(name, content, attributes) : contentElement(name, content, attributes);
}

export function contentOrBlock(
  view: View,
  name: string,
  content: unknown,
  block: Block | undefined,
): unknown {
  if (block === undefined) return content;
  if (content === undefined || content === null) return captured(view, block);
  throw invalidArgument(`This <${name}> was given both content and a block. Leave out one of them.`);
}
