import { checkString } from "../../errors/check-options.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { isThenable } from "../../support/guards.ts";
import type { View } from "../view.ts";
import { errorsOf } from "./field-errors.ts";
import { FormScope } from "./form-scope.ts";
import { givenValues, requestValues } from "./sent-values.ts";

/**
 * The options of a form that shape its fields.
 *
 * @example
 * const options: FormScopeOptions = { errors, namespace: "edit" };
 */
export interface ScopeOptions {
  /** `{ field: messages }`, or the issues of a Standard Schema such as Zod's. By default, the model's `errors`. */
  readonly errors?: object | null | false | undefined;
  /** What to show in place of the model's values. By default, when there are errors, what the request sent. */
  readonly values?: unknown;
  /** Goes between the scope and each field's name, as in `post[3][title]`. */
  readonly index?: string | number | null | undefined;
  /** What each id starts with, so that two forms for one model can share a page. */
  readonly namespace?: string | undefined;
}

/**
 * The options of a helper that writes one field of an assign.
 *
 * @example
 * const options: ModelOptions = { object: draft, index: 2 };
 */
export interface ModelOptions extends Pick<ScopeOptions, "index" | "namespace"> {
  /** The model, if it is not the assign. */
  readonly object?: unknown;
  readonly [option: string]: unknown;
}

export const SCOPE_OPTIONS: readonly string[] = ["errors", "values", "index", "namespace"];

interface FormOptions extends ScopeOptions {
  readonly id?: string | undefined;
  readonly method?: unknown;
  readonly multipart?: boolean | undefined;
}

export function rootScope<Model>(
  view: View,
  model: Model,
  name: string,
  options: FormOptions,
): FormScope<Model> {
  const { values, id, namespace, multipart } = options;
  const index = options.index ?? undefined;
  checkReady(model);
  const prefix = index === undefined ? name : `${name}[${index}]`;
  const errors = errorsOf(model, options.errors, prefix);
  const showsRequest = values === undefined && errors.length > 0;
  const sent = values
    ? givenValues(values, prefix)
    : showsRequest
      ? requestValues(view, options.method)
      : undefined;
  const form = { view, encoding: { multipart }, namespace, sent, isRequest: showsRequest, id };
  return new FormScope(form, model, name, errors, index);
}

export function scopeOfAssign(view: View, assign: string, options: ModelOptions): FormScope {
  checkString(assign, "The name of the assign");
  return rootScope(view, options.object ?? view.assigns[assign], assign, options as FormOptions);
}

/** Refuses a promise as a model. It has no fields, so its form would be empty. */
export function checkReady(model: unknown): void {
  if (isThenable(model)) throw invalidArgument("The model of this form is not ready yet. Await it.");
}
