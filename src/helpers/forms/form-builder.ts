import { checkOptions, checkString } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { HTML } from "../../escaping/escaper.ts";
import { join, whenReady } from "../../escaping/output.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { isIterable } from "../../support/guards.ts";
import { captured } from "../tags/arguments.ts";
import { readProperty } from "../tags/records.ts";
import type { Block } from "../view.ts";
import { SCOPE } from "./builder-base.ts";
import { errorsOf, errorsUnder } from "./field-errors.ts";
import type { FieldName, FieldValue, NestedModel } from "./field-name.ts";
import { FormScope } from "./form-scope.ts";
import { input } from "./inputs.ts";
import { checkReady } from "./root-scope.ts";
import { ChoiceBuilder } from "./selects/choice-builder.ts";

/**
 * `FormBuilder`, or a class that extends it.
 *
 * @example
 * const builder: FormBuilderClass = RowBuilder;
 */
export type FormBuilderClass<Model = unknown, Builder = FormBuilder<Model>> = new (
  scope: FormScope<Model>,
) => Builder;

/**
 * The options of `f.fieldsFor`.
 *
 * @example
 * const second: NestedFieldsOptions = { index: 1 };
 */
export interface NestedFieldsOptions<Model = unknown, Builder = FormBuilder<Model>> {
  /** By default, the class of the builder around it. */
  readonly builder?: FormBuilderClass<Model, Builder> | undefined;
  /** Replaces the model's index in the fields' names, as a template for new rows needs. */
  readonly index?: string | number | undefined;
  /** With `false`, the saved items of an array get no hidden `id` field. */
  readonly includeId?: boolean | undefined;
}

/**
 * What the block of a form gets. It writes the fields of one model. Extend it to add your own.
 *
 * @example
 * class LabelledBuilder<Model> extends FormBuilder<Model> {
 *   row(field: FieldName<Model>) {
 *     return this.view.tag.p([this.label(field), this.textField(field), this.errorMessageOn(field)]);
 *   }
 * }
 */
export class FormBuilder<Model = unknown> extends ChoiceBuilder<Model> {
  /** The fields of a model within this one, or of each in an array. By default that is the field's value. */
  fieldsFor<Outer, Name extends FieldName<Outer>>(
    this: { readonly object: Outer },
    name: Name,
    block: Block<[FormBuilder<NestedModel<FieldValue<Outer, Name>>>]>,
  ): Rendered;
  fieldsFor<Value>(name: string, model: Value, block: Block<[FormBuilder<NestedModel<Value>>]>): Rendered;
  fieldsFor<Value, Builder = FormBuilder<NestedModel<Value>>>(
    name: string,
    model: Value,
    options: NestedFieldsOptions<NestedModel<Value>, Builder>,
    block: Block<[Builder]>,
  ): Rendered;
  fieldsFor(name: string, ...rest: unknown[]): Rendered {
    const block = rest.pop();
    const options = (rest[1] ?? {}) as NestedFieldsOptions;
    checkOptions(options, ["builder", "index", "includeId"], "fieldsFor");
    const outer = this[SCOPE];
    const model =
      rest[0] === undefined
        ? readProperty(outer.object, checkString(name, "The name of fieldsFor"))
        : rest[0];
    const scope = new FormScope(outer.form, model, outer.name(name), outer.errorsOn(name));
    return nestedFields(
      scope,
      { ...options, builder: options.builder ?? (this.constructor as FormBuilderClass) },
      block,
    );
  }
}

/** Runs a block for the model of a scope, or for each of its items. */
export function nestedFields(whole: FormScope, options: NestedFieldsOptions, block: unknown): Rendered {
  const { form, object, objectName } = whole;
  checkReady(object);
  const fieldsOf = (model: unknown, index: string | number | undefined, isItem: boolean): Rendered => {
    const inherited = index === undefined ? whole.errors : errorsUnder(whole.errors, String(index));
    const errors = inherited.length > 0 ? inherited : errorsOf(model, undefined, "");
    const scope = new FormScope(form, model, objectName, errors, index);
    const fields = captured(form.view, block, createBuilder(options.builder, scope));
    const id = readProperty(model, "id");
    if (!isItem || options.includeId === false || id === undefined || id === null) return fields;
    // The id tells the server which record a row is. The block may have a field for it already.
    const idField = whenReady(fields, () =>
      join(scope.hasIdField ? [] : [input(scope, "hidden", "id", { value: id })], HTML, "html"),
    );
    return join([fields, idField], HTML, "html");
  };
  if (!isIterable(object)) return fieldsOf(object, options.index, false);
  return join(
    [...object].map((item, at) => fieldsOf(item, options.index ?? at, true)),
    HTML,
    "html",
  );
}

export function createBuilder(builder: unknown, scope: FormScope): unknown {
  if (builder === undefined) return new FormBuilder(scope);
  if (typeof builder === "function" && typeof builder.prototype?.fieldsFor === "function") {
    return new (builder as FormBuilderClass)(scope);
  }
  throw invalidArgument(
    `A form builder must be a class that extends FormBuilder, but is ${describe(builder)}.`,
  );
}
