import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { type LinkTarget, urlOf } from "../links/urls.ts";
import { attributesOf, captured } from "../tags/arguments.ts";
import type { Block, View } from "../view.ts";
import { formElement } from "./form-element.ts";
import type { SubmissionOptions } from "./submission.ts";

/**
 * The options of `formTag`. Any other is an attribute of the form.
 *
 * @example
 * const options: FormTagOptions = { method: "get", class: "search" };
 */
export interface FormTagOptions extends SubmissionOptions, HtmlAttributes {
  /** Whether the form sends files. */
  readonly multipart?: boolean | undefined;
}

/**
 * A form without a model, for the `*Tag` fields. Without a block it writes only the form's start.
 *
 * @example
 * <%= formTag("/search", { method: "get" }, () => { %><%= searchFieldTag("q") %><% }) %>
 */
export function formTag(this: View, block: Block<[]>): Rendered;
export function formTag(this: View, target: LinkTarget | false, block: Block<[]>): Rendered;
export function formTag(
  this: View,
  target?: LinkTarget | false,
  options?: FormTagOptions | null,
  block?: Block<[]>,
): Rendered;
export function formTag(this: View, ...args: unknown[]): Rendered {
  const block = typeof args.at(-1) === "function" ? args.pop() : undefined;
  const [target, given] = args;
  const options: FormTagOptions = attributesOf(given, "formTag");
  const { method, authenticityToken, multipart = false, ...attributes } = options;
  const action = target === false ? undefined : urlOf(this, target);
  const setup = { action, method, authenticityToken, attributes, encoding: { multipart } };
  return formElement(this, setup, block === undefined ? undefined : () => captured(this, block));
}
