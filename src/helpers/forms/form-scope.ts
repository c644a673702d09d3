import { checkString } from "../../errors/check-options.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import { plainText } from "../../escaping/html/trust.ts";
import { NO_ATTRIBUTES, overlay } from "../tags/arguments.ts";
import { readProperty } from "../tags/records.ts";
import type { View } from "../view.ts";
import { errorsUnder, type FieldError, keysOf } from "./field-errors.ts";
import type { Encoding } from "./form-element.ts";
import { isTyped, type SentValues } from "./sent-values.ts";

/** What all the fields of a form have in common, however deep they nest. */
export interface FormState {
  readonly view: View;
  readonly encoding: Encoding;
  /** What each id starts with, so that two forms for one model can share a page. */
  readonly namespace: string | undefined;
  readonly sent: SentValues | undefined;
}

/**
 * One model in a form: it names its fields, and knows their values and errors. A custom builder only
 * passes it on.
 *
 * @example
 * class RowBuilder<Model> extends FormBuilder<Model> {
 *   constructor(scope: FormScope<Model>) {
 *     super(scope);
 *   }
 * }
 */
export class FormScope<Model = unknown> {
  /** @internal */
  readonly form: FormState;
  readonly object: Model;
  /** As in `post[comments]`. It is empty for fields that have their bare names. */
  readonly objectName: string;
  readonly index: string | number | undefined;
  /** @internal */
  readonly errors: readonly FieldError[];
  /** The object's name with its index. */
  readonly prefix: string;
  /** Whether a control for the model's `id` has been written. */
  hasIdField = false;
  private readonly idPrefix: string;

  /** @internal */
  constructor(
    form: FormState,
    object: Model,
    objectName: string,
    errors: readonly FieldError[],
    index?: string | number,
  ) {
    this.form = form;
    this.object = object;
    this.objectName = objectName;
    this.errors = errors;
    this.index = index;
    this.prefix = index === undefined ? objectName : nest(objectName, String(index));
    const id = this.prefix.replace(/\]\[|[^-\w:.]/g, "_").replace(/_$/, "");
    this.idPrefix = (form.namespace ? `${form.namespace}_` : "") + (id && `${id}_`);
  }

  name(field: string): string {
    return nest(this.prefix, field);
  }

  id(field: string): string {
    return this.idPrefix + field;
  }

  /** The submitted value of a field, if the form shows submitted values. */
  sent(field: string): unknown {
    const value = this.form.sent?.(this.name(field));
    return isTyped(value) ? value : undefined;
  }

  value(field: string): unknown {
    return (this.form.sent && this.sent(field)) ?? readProperty(this.object, field);
  }

  /** @internal */
  errorsOn(field: string): readonly FieldError[] {
    return this.errors.length === 0 ? this.errors : errorsUnder(this.errors, keysOf(field).join("."));
  }

  /** The attributes of a field's control: the helper's own, its name and id, its state, then the caller's. */
  control(
    field: string,
    own: Record<string, unknown>,
    given: HtmlAttributes = NO_ATTRIBUTES,
  ): Record<string, unknown> {
    checkString(field, "The name of a field");
    if (field === "id") this.hasIdField = true;
    own.name ??= given.multiple ? `${this.name(field)}[]` : this.name(field);
    own.id ??= this.id(field);
    const isInvalid = this.errors.length > 0 && own.type !== "hidden" && this.errorsOn(field).length > 0;
    if (isInvalid && readProperty(given.aria, "invalid") === undefined) own["aria-invalid"] = "true";
    return given === NO_ATTRIBUTES ? own : overlay(own, given);
  }

  /** The id of one choice among a field's radio buttons or check boxes. */
  choiceId(field: string, value: unknown): string {
    const word = plainText(value)
      .replace(/[\s.]/g, "_")
      .replace(/[^-\p{L}\p{M}\p{Nd}\p{Pc}]/gu, "");
    return `${this.id(field)}_${word.toLowerCase()}`;
  }
}

function nest(name: string, key: string): string {
  return name === "" ? key : `${name}[${key}]`;
}
