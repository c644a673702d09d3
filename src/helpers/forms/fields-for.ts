import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { isIterable } from "../../support/guards.ts";
import { settingOf } from "../settings.ts";
import { keyOfRecord, unnamedRecord } from "../tags/records.ts";
import type { Block, View } from "../view.ts";
import type { NestedModel } from "./field-name.ts";
import { type FormBuilder, type NestedFieldsOptions, writerOf } from "./form-builder.ts";
import { keyFieldsOf } from "./key-fields.ts";
import { nestedFields, withKeyFields } from "./nested-fields.ts";
import { rootScope, SCOPE_OPTIONS, type ScopeOptions } from "./root-scope.ts";

/**
 * The options of `fieldsFor`.
 *
 * @example
 * const options: FieldsForOptions = { index: 1, namespace: "edit" };
 */
export type FieldsForOptions<Model = unknown, Builder = FormBuilder<Model>> = NestedFieldsOptions<
  Model,
  Builder
> &
  ScopeOptions;

/**
 * The fields of a model, or of each in an array, without a form around them. With only a name, the
 * model is the assign of that name.
 *
 * @example
 * <%= fieldsFor("profile", user.profile, (f) => { %><%= f.textField("city") %><% }) %>
 */
export function fieldsFor(this: View, name: string, block: Block<[FormBuilder]>): Rendered;
export function fieldsFor<Model extends object>(
  this: View,
  record: Model,
  block: Block<[FormBuilder<Model>]>,
): Rendered;
export function fieldsFor<Value>(
  this: View,
  name: string,
  model: Value,
  block: Block<[FormBuilder<NestedModel<Value>>]>,
): Rendered;
export function fieldsFor<Value, Builder = FormBuilder<NestedModel<Value>>>(
  this: View,
  name: string,
  model: Value,
  options: FieldsForOptions<NestedModel<Value>, Builder>,
  block: Block<[Builder]>,
): Rendered;
export function fieldsFor(this: View, subject: unknown, ...rest: unknown[]): Rendered {
  const block = rest.pop();
  const options = (rest[1] ?? {}) as FieldsForOptions;
  checkOptions(options, [...SCOPE_OPTIONS, "builder", "includeId"], "fieldsFor");
  const model =
    typeof subject !== "string" ? subject : rest[0] === undefined ? this.assigns[subject] : rest[0];
  const builder = options.builder ?? settingOf(frameOf(this).render, "formBuilder");
  const name = nameOf(this, subject);
  const write = writerOf(builder, block);
  if (isIterable(model))
    return nestedFields(rootScope(this, model, name, { ...options, index: undefined }), options, write);
  const scope = rootScope(this, model, name, options);
  return options.includeId ? withKeyFields(scope, keyFieldsOf(this, model), write) : write(scope);
}

function nameOf(view: View, subject: unknown): string {
  if (typeof subject === "string") return subject;
  if (typeof subject !== "object" || subject === null || isIterable(subject)) {
    throw invalidArgument(
      `fieldsFor needs a name or a record, but was given ${describe(subject)}. Write fieldsFor("posts", posts, …).`,
    );
  }
  const name = keyOfRecord(view, subject);
  if (name === undefined) throw unnamedRecord(subject, 'fieldsFor("post", row, …)');
  return name;
}
