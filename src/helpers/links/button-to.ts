import { warnOfRailsOptions } from "../../errors/rails-options.ts";
import { escapeHtml } from "../../escaping/escape.ts";
import { type HtmlAttributes, isPlainUrl, serializeHtmlAttributes } from "../../escaping/html/attributes.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { omit } from "../../support/omit.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { formAttributes } from "../forms/rails-options.ts";
import { hiddenInput, type SubmissionOptions, submissionOf } from "../forms/submission.ts";
import { buttonElement } from "../forms/submit-controls.ts";
import { captured } from "../tags/arguments.ts";
import { enclose } from "../tags/element.ts";
import { isSaved } from "../tags/records.ts";
import type { Block, View } from "../view.ts";
import { LINK_OPTIONS } from "./link-options.ts";
import { type LinkTarget, urlOf } from "./urls.ts";

/**
 * The options of `buttonTo`. Any other is an attribute of the button.
 *
 * @example
 * const options: ButtonToOptions = { method: "delete", class: "danger" };
 */
export interface ButtonToOptions extends SubmissionOptions, HtmlAttributes {
  /** The attributes of the form. */
  readonly form?: HtmlAttributes | undefined;
  /** By default, `button_to`. */
  readonly formClass?: string | undefined;
  /** Values to send in hidden fields. Objects and arrays nest. */
  readonly params?: Readonly<Record<string, unknown>> | undefined;
}

/**
 * A form that is only a button, for an action that changes something. It needs no script.
 *
 * @example
 * <%= buttonTo("Delete", post, { method: "delete" }) %>
 */
export function buttonTo(this: View, target: LinkTarget | false, block: Block<[]>): Rendered;
export function buttonTo(
  this: View,
  target: LinkTarget | false,
  options: ButtonToOptions | null,
  block: Block<[]>,
): Rendered;
export function buttonTo(
  this: View,
  text: unknown,
  target?: LinkTarget | false,
  options?: ButtonToOptions | null,
): Rendered;
export function buttonTo(this: View, first: unknown, second?: unknown, third?: unknown): Rendered {
  if (typeof second === "function") return buttonForm(this, captured(this, second), first, third);
  if (typeof third === "function") return buttonForm(this, captured(this, third), first, second);
  return buttonForm(this, first, second, third);
}

/** `formAttributes` has warned of `confirm` already. */
const { confirm: _, ...BUTTON_OPTIONS } = LINK_OPTIONS;

const RAILS_SPELLED = ["authenticityToken", "formClass"];
const NOT_OF_BUTTON = ["method", ...RAILS_SPELLED, "form", "params", "data-remote", "__proto__"];

function buttonForm(view: View, content: unknown, target: unknown, given: unknown): Rendered {
  const options: ButtonToOptions = formAttributes(given, "buttonTo", RAILS_SPELLED);
  const { method, authenticityToken, params } = options;
  warnOfRailsOptions(frameOf(view).render.settings, options, BUTTON_OPTIONS, "buttonTo", "an attribute");
  const action = target === false ? undefined : urlOf(view, target);
  const record = Array.isArray(target) ? target.at(-1) : target;
  const submission = submissionOf(
    view,
    action,
    method ?? (isSaved(record, view) ? "patch" : "post"),
    authenticityToken,
  );
  let hidden = submission.tokenField;
  if (params) for (const [name, value] of Object.entries(params)) hidden += hiddenInputs(name, value);
  const start = formStart(options, submission.method, action) + submission.methodField;
  const label = content ?? action;
  if ("type" in options || "formmethod" in options || "formMethod" in options)
    return enclose(start, typedButton(label, options), `${hidden}</form>`);
  const attributes = serializeHtmlAttributes("button", options, NOT_OF_BUTTON);
  return enclose(
    start + (attributes === "" ? '<button type="submit">' : `<button${attributes} type="submit">`),
    label,
    hidden === "" ? "</button></form>" : `</button>${hidden}</form>`,
  );
}

function formStart(options: ButtonToOptions, method: string, action: unknown): string {
  const { form, formClass, "data-remote": remote } = options;
  if (
    form === undefined &&
    formClass === undefined &&
    remote === undefined &&
    method === "post" &&
    isPlainUrl(action)
  )
    return `<form class="button_to" method="post" action="${escapeHtml(action)}">`;
  const own = { class: formClass === undefined ? "button_to" : formClass, "data-remote": remote };
  const attributes = { ...own, ...formAttributes(form, "buttonTo's form"), method, action };
  return `<form${serializeHtmlAttributes("form", attributes)}>`;
}

function typedButton(content: unknown, options: ButtonToOptions): Rendered {
  return buttonElement(content, {}, { ...omit(options, NOT_OF_BUTTON), type: "submit" });
}

function hiddenInputs(name: string, value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => hiddenInputs(`${name}[]`, item)).join("");
  if (isPlainObject(value)) {
    return Object.entries(value)
      .map(([key, item]) => hiddenInputs(`${name}[${key}]`, item))
      .join("");
  }
  return value === undefined ? "" : hiddenInput(name, value ?? "");
}
