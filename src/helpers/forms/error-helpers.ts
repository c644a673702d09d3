import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { keyOfRecord } from "../tags/records.ts";
import type { View } from "../view.ts";
import { type ErrorMessagesOptions, errorMessage, errorSummary } from "./error-messages.ts";
import { isValidationResult } from "./field-errors.ts";
import type { FormScope } from "./form-scope.ts";
import { rootScope } from "./root-scope.ts";

/**
 * A model that has `errors`, the name of an assign that holds such a model, or a validator's result.
 *
 * @example
 * const subject: ErrorSubject = "post";
 */
export type ErrorSubject = object | string | null | undefined;

/**
 * Where the errors of a model come from, and what the model is called.
 *
 * @example
 * const source: ErrorSource = { errors: { title: "is missing" }, as: "post" };
 */
export interface ErrorSource {
  /** The errors, if the model does not hold them. */
  readonly errors?: object | null | false | undefined;
  /** The name of the model, for a row that has no class. */
  readonly as?: string | undefined;
}

/**
 * A list of a model's errors under a heading, or `undefined` if it has none.
 *
 * @example
 * <%= errorMessagesFor(post) %>
 * <%= errorMessagesFor(result.error, { headerMessage: "Please check the form" }) %>
 */
export function errorMessagesFor(
  this: View,
  subject: ErrorSubject,
  options?: ErrorMessagesOptions & ErrorSource,
): Rendered | undefined {
  const { errors, as, ...rest } = options ?? {};
  return errorSummary(scopeOf(this, subject, { errors, as }), rest);
}

/**
 * The first message about one field of a model, or `undefined`.
 *
 * @example
 * <%= errorMessageOn(post, "title") %>
 */
export function errorMessageOn(
  this: View,
  subject: ErrorSubject,
  field: string,
  options?: HtmlAttributes & ErrorSource,
): Rendered | undefined {
  const { errors, as, ...attributes } = options ?? {};
  return errorMessage(scopeOf(this, subject, { errors, as }), field, attributes);
}

function scopeOf(view: View, subject: ErrorSubject, { errors, as }: ErrorSource): FormScope {
  if (typeof subject === "string") return rootScope(view, view.assigns[subject], as ?? subject, { errors });
  if (errors === undefined && isValidationResult(subject))
    return rootScope(view, undefined, as ?? "", { errors: subject });
  return rootScope(view, subject, as ?? (subject && keyOfRecord(view, subject)) ?? "", { errors });
}
