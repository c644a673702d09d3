import { checkString } from "../../errors/check-options.ts";
import { escapeHtml } from "../../escaping/escape.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import { plainText } from "../../escaping/html/trust.ts";
import { stringifyStrictly } from "../../output/stringify.ts";
import { NO_ATTRIBUTES, overlay } from "../tags/arguments.ts";
import { readProperty } from "../tags/records.ts";
import type { View } from "../view.ts";
import { errorsUnder, type FieldError, keysOf } from "./field-errors.ts";
import type { Encoding } from "./form-element.ts";
import { type SentValues, typedValue } from "./sent-values.ts";

/** What all the fields of a form have in common, however deep they nest. */
export interface FormState {
  readonly view: View;
  readonly encoding: Encoding;
  /** What each id starts with, so that two forms for one model can share a page. */
  readonly namespace: string | undefined;
  readonly sent: SentValues | undefined;
  /** Whether `sent` is the request's form, in which a missing check box is one that the user has cleared. */
  readonly isRequest: boolean;
  /** The `id` of the form element. */
  readonly id: string | undefined;
}

/** The HTML on each side of a field's own name. It is the same for all the fields of a scope. */
interface Spelling {
  readonly beforeName: string;
  readonly afterName: string;
  /** From the end of the field in the name to its start in the id. */
  readonly between: string;
  readonly idPrefix: string;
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
  /** @internal The prefix under which the fields were sent. It differs for a row that is numbered again. */
  readonly sentName: string;
  private written: Set<string> | undefined;
  private readonly idPrefix: string;
  private spellingMade: Spelling | undefined = undefined;

  /** @internal */
  constructor(
    form: FormState,
    object: Model,
    objectName: string,
    errors: readonly FieldError[],
    index?: string | number,
    sentName?: string,
  ) {
    this.form = form;
    this.object = object;
    this.objectName = objectName;
    this.errors = errors;
    this.index = index;
    this.prefix = index === undefined ? objectName : nestName(objectName, stringifyStrictly(index));
    this.sentName = sentName ?? this.prefix;
    const id = idOfScope(this.prefix);
    this.idPrefix = (form.namespace ? `${form.namespace}_` : "") + (id && `${id}_`);
  }

  name(field: string): string {
    return nestName(this.prefix, stringifyStrictly(field));
  }

  id(field: string): string {
    return this.idPrefix + stringifyStrictly(field);
  }

  /** The submitted value of a field, if the form shows submitted values. */
  sent(field: string): unknown {
    const value = this.form.sent?.(nestName(this.sentName, field));
    return value === undefined ? undefined : typedValue(value);
  }

  /** @internal Whether the user has cleared a control that then sends nothing, having no hidden field. */
  wasCleared(field: string): boolean {
    const { sent, isRequest } = this.form;
    return isRequest && sent?.(this.sentName) !== undefined && this.sent(field) === undefined;
  }

  /** @internal Returns the set to which each field is added when its control is written. */
  watchFields(): ReadonlySet<string> {
    this.written ??= new Set();
    return this.written;
  }

  /** @internal The scope for a control whose own options give it an `index` or a `namespace`. */
  withOptions({ index, namespace }: HtmlAttributes): FormScope<Model> {
    if ((index ?? namespace ?? undefined) === undefined) return this;
    const form = namespace ? { ...this.form, namespace: stringifyStrictly(namespace) } : this.form;
    if (index === undefined || index === null)
      return new FormScope(form, this.object, this.objectName, this.errors, this.index, this.sentName);
    return new FormScope(form, this.object, this.objectName, this.errors, stringifyStrictly(index));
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
    // Radio buttons, lists and controls with a name of their own can share a field without losing a value.
    if (this.written && own.type !== "radio" && !(own.name ?? given.name ?? given.multiple ?? given.disabled))
      this.written.add(field);
    own.name ??= given.multiple ? `${this.name(field)}[]` : this.name(field);
    own.id ??= this.id(field);
    const isInvalid = this.errors.length > 0 && own.type !== "hidden" && this.errorsOn(field).length > 0;
    if (isInvalid && readProperty(given.aria, "invalid") === undefined) own["aria-invalid"] = "true";
    return given === NO_ATTRIBUTES ? own : overlay(own, given);
  }

  /** @internal Whether `control` would give a field no more than its name and its id. */
  isPlain(field: unknown): boolean {
    if (typeof field !== "string" || field === "" || field === "id" || this.written) return false;
    return this.errorsOn(field).length === 0;
  }

  /** @internal The `name` attribute of a field's control, with a space before it. */
  nameHtml(field: string): string {
    const { beforeName, afterName } = this.spelling;
    return beforeName + escapeHtml(field) + afterName;
  }

  /** @internal The id of a field's control, escaped. */
  idHtml(field: string): string {
    return this.spelling.idPrefix + escapeHtml(field);
  }

  /** @internal The `name` and `id` attributes of a field's control, each with a space before it. */
  nameAndId(field: string): string {
    const { beforeName, between } = this.spelling;
    const html = escapeHtml(field);
    return `${beforeName}${html}${between}${html}"`;
  }

  private get spelling(): Spelling {
    if (this.spellingMade) return this.spellingMade;
    const beforeName = this.prefix === "" ? ' name="' : ` name="${escapeHtml(this.prefix)}[`;
    const afterName = this.prefix === "" ? '"' : ']"';
    const idPrefix = escapeHtml(this.idPrefix);
    this.spellingMade = { beforeName, afterName, between: `${afterName} id="${idPrefix}`, idPrefix };
    return this.spellingMade;
  }

  /** The id of one choice among a field's radio buttons or check boxes. */
  choiceId(field: string, value: unknown): string {
    const word = plainText(value)
      .replace(/[\s.]/g, "_")
      .replace(/[^-\p{L}\p{M}\p{Nd}\p{Pc}]/gu, "");
    return `${this.id(field)}_${word.toLowerCase()}`;
  }
}

/** `post_comments` for `post[comments]`. */
export function idOfScope(name: string): string {
  return name.replace(/\]\[|[^-\w:.]/g, "_").replace(/_$/, "");
}

export function nestName(name: string, key: string): string {
  return name === "" ? key : `${name}[${key}]`;
}
