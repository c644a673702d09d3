import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import { checkElementName } from "../../escaping/html/elements.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { attributesOf, overlay } from "../tags/arguments.ts";
import { namedElement } from "../tags/content-tag.ts";
import { contentElement } from "../tags/element.ts";
import type { FieldError } from "./field-errors.ts";
import type { FormScope } from "./form-scope.ts";
import { errorHeading, pathText } from "./wording.ts";

/**
 * The options of a list of errors. Any other is an attribute of its `div`.
 *
 * @example
 * const options: ErrorMessagesOptions = { headerTag: "h3", class: "errors" };
 */
export interface ErrorMessagesOptions extends HtmlAttributes {
  /** By default, "2 errors prohibited this post from being saved". `null` leaves it out. */
  readonly headerMessage?: unknown;
  /** By default, `h2`. */
  readonly headerTag?: string | undefined;
  /** A paragraph between the heading and the list. */
  readonly message?: unknown;
}

export function errorSummary(scope: FormScope, options: unknown): Rendered | undefined {
  const { errors } = scope;
  if (errors.length === 0) return undefined;
  const given: ErrorMessagesOptions = attributesOf(options, "a list of errors");
  const { headerMessage = errorHeading(scope), headerTag = "h2", message, ...attributes } = given;
  const items = errors.map((error) => contentElement("li", fullMessage(scope, error), {}));
  const content = [
    headerMessage ? namedElement(checkElementName(headerTag), headerMessage, {}) : undefined,
    message ? contentElement("p", message, {}) : undefined,
    contentElement("ul", items, {}),
  ];
  return contentElement("div", content, overlay({ class: "error_explanation", role: "alert" }, attributes));
}

export function errorMessage(scope: FormScope, field: string, attributes: unknown): Rendered | undefined {
  const error = field === "base" ? scope.errors.find(({ path }) => path === "") : scope.errorsOn(field)[0];
  if (!error) return undefined;
  const own = { class: "error_message", id: `${scope.id(field)}_error` };
  return contentElement("span", error.message, overlay(own, attributesOf(attributes, "errorMessageOn")));
}

/**
 * Puts the field's name before a message such as "can't be blank", but not before a sentence such as "Too
 * short".
 */
function fullMessage(scope: FormScope, { path, message }: FieldError): unknown {
  if (path === "") return message;
  // People count rows from one.
  const field = path.replace(/(?<=^|\.)\d+(?=\.|$)/g, (index) => String(Number(index) + 1));
  const label = pathText(scope, field);
  const text = String(message);
  if (text.startsWith(`${label} `)) return message;
  return [label, /^\p{Ll}/u.test(text) ? " " : ": ", message];
}
