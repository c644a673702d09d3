import { checkOptions, checkString } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { isIterable } from "../../support/guards.ts";
import { underscore } from "../../support/inflection.ts";
import { attributesOf, captured, type OptionalAttributes } from "../tags/arguments.ts";
import { readProperty } from "../tags/records.ts";
import type { Block } from "../view.ts";
import { SCOPE } from "./builder-base.ts";
import { editableRows, ROWS_OPTIONS, type RowsOptions } from "./editable-rows.ts";
import type { FieldName, FieldValue, NestedModel } from "./field-name.ts";
import { FormScope, nestName } from "./form-scope.ts";
import { nestedFields, type WriteFields } from "./nested-fields.ts";
import { ChoiceBuilder } from "./selects/choice-builder.ts";
import { indexOfItem, refusingClashes } from "./single-items.ts";
import { buttonElement } from "./submit-controls.ts";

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
  readonly index?: string | number | null | undefined;
  /** Whether a saved model gets a hidden `id` field. By default, only the items of an array do. */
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
  /**
   * Writes the fields of a nested model, or of each model in an array. By default the model is the value of
   * the named field. The block gets a builder for it.
   *
   * @example
   * <%= f.fieldsFor("address", (address) => { %><%= address.textField("city") %><% }) %>
   */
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
    const [given] = rest;
    const scope = innerScope(outer, name, given);
    const write = writerOf(options.builder ?? this.constructor, block);
    const isOne = given !== undefined && given !== null && !isIterable(given);
    if (!isOne || (options.index ?? undefined) !== undefined) return nestedFields(scope, options, write);
    const index = indexOfItem(outer, name, given);
    if (index === undefined) return nestedFields(scope, options, refusingClashes(outer, name, write));
    return nestedFields(scope, { index, includeId: options.includeId ?? true }, write);
  }

  /**
   * The rows of a list, which the user can add and remove with `addRowButton` and `removeRowButton`.
   *
   * @example
   * <%= f.rows("steps", (step) => [step.textField("text"), step.removeRowButton()]) %>
   */
  rows<Outer, Name extends FieldName<Outer>>(
    this: { readonly object: Outer },
    name: Name,
    block: Block<[FormBuilder<NestedModel<FieldValue<Outer, Name>>>]>,
  ): Rendered;
  rows<Outer, Name extends FieldName<Outer>>(
    this: { readonly object: Outer },
    name: Name,
    options: RowsOptions<NestedModel<FieldValue<Outer, Name>>>,
    block: Block<[FormBuilder<NestedModel<FieldValue<Outer, Name>>>]>,
  ): Rendered;
  rows(name: string, ...rest: unknown[]): Rendered {
    const write = writerOf(this.constructor, rest.pop());
    const options = (rest[0] ?? {}) as RowsOptions;
    checkOptions(options, ROWS_OPTIONS, "rows");
    return editableRows(innerScope(this[SCOPE], name, undefined), options, write);
  }

  /**
   * A button that adds a row to the `rows` of this name.
   *
   * @example
   * <%= f.addRowButton("steps", "Add a step") %>
   */
  addRowButton(name: FieldName<Model>, text: unknown = "Add", attributes?: OptionalAttributes): Rendered {
    const own = { type: "button", "data-add-row": this[SCOPE].name(name) };
    return buttonElement(text, own, attributesOf(attributes, "addRowButton"));
  }

  /**
   * A button that removes the row in which it stands.
   *
   * @example
   * <%= f.rows("steps", (step) => [step.textField("text"), step.removeRowButton()]) %>
   */
  removeRowButton(text: unknown = "Remove", attributes?: OptionalAttributes): Rendered {
    const own = { type: "button", "data-remove-row": "" };
    return buttonElement(text, own, attributesOf(attributes, "removeRowButton"));
  }
}

// A method that is called by its name in Rails says what its name is here.
for (let owner = FormBuilder.prototype; owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
  for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
    const railsName = underscore(name);
    if (railsName === name || typeof member.value !== "function") continue;
    const value = (): never => {
      throw invalidArgument(`A form builder has no method ${railsName}. Did you mean "${name}"?`);
    };
    Object.defineProperty(owner, railsName, { value, writable: true, configurable: true });
  }
}

function innerScope(outer: FormScope, name: string, given: unknown): FormScope {
  checkString(name, "The name of fieldsFor");
  const model = given === undefined ? readProperty(outer.object, name) : given;
  const sentName = nestName(outer.sentName, name);
  return new FormScope(outer.form, model, outer.name(name), outer.errorsOn(name), undefined, sentName);
}

export function writerOf(builder: unknown, block: unknown): WriteFields {
  return (scope) => captured(scope.form.view, block, createBuilder(builder, scope));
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
