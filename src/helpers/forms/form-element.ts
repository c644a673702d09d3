import { type HtmlAttributes, serializeHtmlAttributes } from "../../escaping/html/attributes.ts";
import { whenReady } from "../../escaping/output.ts";
import { Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { type LinkTarget, urlOf } from "../links/urls.ts";
import { captured, overlay } from "../tags/arguments.ts";
import { enclose } from "../tags/element.ts";
import type { Block, View } from "../view.ts";
import { formAttributes } from "./rails-options.ts";
import { type SubmissionOptions, submissionOf } from "./submission.ts";

/** A file field sets this, so that the form around it gets the right `enctype`. */
export interface Encoding {
  /** It is `undefined` until a file field is written or the caller decides. */
  multipart: boolean | undefined;
}

export interface FormSetup extends SubmissionOptions {
  readonly action: string | Markup | undefined;
  readonly attributes: HtmlAttributes;
  readonly encoding: Encoding;
}

/** A form with its hidden fields. Without content, only its start is written. */
export function formElement(view: View, setup: FormSetup, content: (() => Rendered) | undefined): Rendered {
  const { action, attributes, encoding } = setup;
  const { method, methodField, tokenField } = submissionOf(
    view,
    action,
    setup.method ?? "post",
    setup.authenticityToken,
  );
  const start = (): string => {
    const enctype = encoding.multipart ? "multipart/form-data" : undefined;
    const all = overlay({ enctype, action, "accept-charset": "UTF-8" }, attributes);
    all.action = action;
    all.method = method;
    return `<form${serializeHtmlAttributes("form", all)}>${methodField}${tokenField}`;
  };
  if (!content) return new Markup(start(), "html");
  const fields = content();
  const isSettled = encoding.multipart !== undefined || attributes.enctype !== undefined || method !== "post";
  if (isSettled) return enclose(start(), fields, "</form>");
  return whenReady(fields, (ready) => enclose(start(), ready, "</form>"));
}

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
  const options: FormTagOptions = formAttributes(given, "formTag", ["multipart", "authenticityToken"]);
  const { method, authenticityToken, multipart = false, ...attributes } = options;
  const action = target === false ? undefined : urlOf(this, target);
  const setup = { action, method, authenticityToken, attributes, encoding: { multipart } };
  return formElement(this, setup, block === undefined ? undefined : () => captured(this, block));
}
