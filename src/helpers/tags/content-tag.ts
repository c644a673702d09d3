import { invalidArgument, ViewError } from "../../errors/view-error.ts";
import { requireText } from "../../escaping/attribute-text.ts";
import { XML } from "../../escaping/escaper.ts";
import { isOutput } from "../../escaping/formats/data-context.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import { checkElementName, holdsCode } from "../../escaping/html/elements.ts";
import { printAt } from "../../escaping/html/escape-context.ts";
import { toJson } from "../../escaping/html/script.ts";
import { isTrusted } from "../../escaping/html/trust.ts";
import { join, whenReady } from "../../escaping/output.ts";
import { raw } from "../../output/markup.ts";
import { NotedMarkup } from "../../output/notes.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { stringifyStrictly } from "../../output/stringify.ts";
import { frameOf } from "../../rendering/base-view.ts";
import type { Block, View } from "../view.ts";
import { captured, type OptionalAttributes, trailing } from "./arguments.ts";
import { contentElement } from "./element.ts";

/**
 * Writes an element with the given name, around text or a block. Text is escaped.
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

/** An element whose name comes from a template, and so may be `script` or `style`. */
export function namedElement(name: string, content: unknown, attributes: HtmlAttributes): Rendered {
  return holdsCode(name) ? codeElement(name, content, attributes) : contentElement(name, content, attributes);
}

export function contentOrBlock(
  view: View,
  name: string,
  content: unknown,
  block: Block | undefined,
): unknown {
  if (block === undefined) return typeof content === "object" ? keepXml(view, name, content) : content;
  if (content === undefined || content === null) return keepXml(view, name, captured(view, block));
  throw invalidArgument(`This <${name}> was given both content and a block. Leave out one of them.`);
}

/** In an XML document, XML is content as it is. A method that was taken off `tag` has no view. */
function keepXml(view: View | undefined, name: string, content: unknown): unknown {
  const language = view && frameOf(view).language;
  if ((language !== "xml" && language !== "svg") || holdsCode(name)) return content;
  requireText(content);
  return typeof content === "object" && content !== null ? join([content], XML, "html") : content;
}

/** Whether content is JSON that a template wrote: a JSON partial, or a block that spells an object or an array. */
function isWrittenJson(content: unknown): boolean {
  if (!isOutput(content)) return false;
  return content.kind === "json" || (content instanceof NotedMarkup && /^\s*[[{]/.test(content.text));
}

const JSON_TYPE = /^(?:[\w.-]+\/(?:[\w.-]+\+)?json|importmap|speculationrules)$/i;

/**
 * A `<script>` or `<style>`. Its content must be marked with `raw`, except in a JSON script, which takes
 * any value.
 */
function codeElement(name: string, content: unknown, attributes: HtmlAttributes): Rendered {
  const holdsJson = name.toLowerCase() === "script" && JSON_TYPE.test(stringifyStrictly(attributes.type));
  return whenReady(content, (ready) => {
    const isCode = isTrusted(ready) && !(holdsJson && Array.isArray(ready));
    if (isCode) return contentElement(name, ready, attributes);
    if (holdsJson) {
      const json = isWrittenJson(ready) ? printAt(ready, { rule: "json-document" }) : toJson(ready);
      return contentElement(name, raw(json), attributes);
    }
    if (stringifyStrictly(ready) === "") return contentElement(name, "", attributes);
    throw new ViewError(
      "AV_UNSAFE_VALUE",
      `The content of a <${name}> is code, and this is text or HTML. If you wrote it, pass raw(code). ` +
        `To print values in it, write the <${name}> element in the template, which escapes them for code.`,
    );
  });
}
