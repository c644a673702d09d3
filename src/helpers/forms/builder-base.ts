import { warnOnce } from "../../errors/warn-once.ts";
import { type HtmlAttributes, serializeHtmlAttributes } from "../../escaping/html/attributes.ts";
import type { Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { captured, type OptionalAttributes, overlay, trailing } from "../tags/arguments.ts";
import { contentElement, enclose } from "../tags/element.ts";
import type { Block, View } from "../view.ts";
import { type ErrorMessagesOptions, errorMessage, errorSummary } from "./error-messages.ts";
import type { FieldName } from "./field-name.ts";
import type { FormScope } from "./form-scope.ts";
import { type FieldIdArguments, type FieldNameArguments, fieldName, splitOptions } from "./name-helpers.ts";
import { FIELD_OPTIONS, fieldOptions, onlyAdds } from "./rails-options.ts";
import { buttonElement, submitElement } from "./submit-controls.ts";
import { labelText, submitText } from "./wording.ts";

/** The key of a builder's scope. It is a symbol, so that it cannot clash with a subclass's members. */
export const SCOPE: unique symbol = Symbol("scope");

// In an interface, TypeScript lets a custom builder replace `id` with a field as well as with a getter.
// biome-ignore lint/correctness/noUnusedVariables: an interface must have the type parameters of its class.
export interface BuilderBase<Model> {
  /**
   * The `id` of the form, for the `form` attribute of a control outside it.
   *
   * @example
   * <button form="<%= f.id %>">Save</button>
   */
  id: string | undefined;
}

/** The part of a form builder that is not a control: names, labels, buttons and errors. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: `id` is defined below the class.
export class BuilderBase<Model> {
  readonly [SCOPE]: FormScope<Model>;

  constructor(scope: FormScope<Model>) {
    this[SCOPE] = scope;
  }

  /**
   * The model that this builder writes fields for.
   *
   * @example
   * <h2><%= f.object.title %></h2>
   */
  get object(): Model {
    return this[SCOPE].object;
  }

  /**
   * What the names of the fields start with, such as `post` or `post[comments]`.
   *
   * @example
   * <fieldset name="<%= f.objectName %>">
   */
  get objectName(): string {
    return this[SCOPE].objectName;
  }

  /**
   * The index of the model in the array that `fieldsFor` was given.
   *
   * @example
   * <%= f.fieldsFor("steps", (step) => { %><li data-index="<%= step.index %>">…</li><% }) %>
   */
  get index(): string | number | undefined {
    return this[SCOPE].index;
  }

  /**
   * The view of the template, for a custom builder to call helpers on.
   *
   * @example
   * f.view.tag.p(f.textField("title"), { class: "row" });
   */
  get view(): View {
    return this[SCOPE].form.view;
  }

  /**
   * The `name` of a field's control, such as `post[title]`. More names nest within it.
   *
   * @example
   * f.fieldName("address", "city"); // "post[address][city]"
   */
  fieldName(field: FieldName<Model>, ...rest: FieldNameArguments): string {
    const [names, { multiple, index = this.index }] = splitOptions(rest, ["multiple", "index"], "fieldName");
    return fieldName(this.objectName, field, ...names, { multiple, index } as object);
  }

  /**
   * The `id` of a field's control, such as `post_title`, or of something that goes with it.
   *
   * @example
   * f.fieldId("title", "hint"); // "post_title_hint"
   */
  fieldId(field: FieldName<Model>, ...rest: FieldIdArguments): string {
    const [suffixes, options] = splitOptions(rest, FIELD_OPTIONS, "fieldId");
    return [this[SCOPE].withOptions(options).id(field), ...suffixes].join("_");
  }

  /**
   * A label for a field. By default its text is the field's name in words, which a block gets too. With
   * `value`, it labels one radio button.
   *
   * @example
   * <%= f.label("title", "Headline") %>
   */
  label(field: FieldName<Model>, block: Block<[text: string]>): Rendered;
  label(field: FieldName<Model>, attributes: OptionalAttributes, block: Block<[text: string]>): Rendered;
  label(
    field: FieldName<Model>,
    text?: unknown,
    attributes?: OptionalAttributes | Block<[text: string]>,
  ): Rendered;
  label(field: string, first?: unknown, second?: unknown, third?: unknown): Rendered {
    const { content, attributes: given, block } = trailing("label", first, second, third);
    if (given.text !== undefined)
      warnOnce('A label takes "text" as an attribute. Write label(field, text).', "AV_RAILS_OPTION");
    const hasText = content !== undefined && content !== null && content !== "";
    if (!block && typeof field === "string" && onlyAdds(given)) {
      const start = `<label for="${this[SCOPE].idHtml(field)}"${serializeHtmlAttributes("label", given)}>`;
      return enclose(start, hasText ? content : labelText(this[SCOPE], field, "label"), "</label>");
    }
    const [scope, attributes] = fieldOptions(this[SCOPE], given, "label");
    const { value } = attributes;
    const all = overlay(
      { for: value === undefined || value === null ? scope.id(field) : scope.choiceId(field, value) },
      attributes,
    );
    if (value !== undefined) all.value = undefined;
    const text = hasText ? content : labelText(scope, field, "label");
    return contentElement("label", block ? captured(this.view, block, text) : text, all);
  }

  /**
   * A submit input. By default it says "Create Post" or "Update Post".
   *
   * @example
   * <%= f.submit("Save") %>
   */
  submit(text?: unknown, attributes?: OptionalAttributes): Markup {
    const given = trailing("submit", text, attributes, undefined);
    const value = given.content ?? submitText(this[SCOPE]);
    return submitElement(value, given.attributes);
  }

  /**
   * A submit button, with the default text of `submit`. A block gets that text.
   *
   * @example
   * <%= f.button("Save", { class: "primary" }) %>
   */
  button(attributes: OptionalAttributes, block: Block<[text: string]>): Rendered;
  button(block: Block<[text: string]>): Rendered;
  button(text?: unknown, attributes?: OptionalAttributes): Rendered;
  button(first?: unknown, second?: unknown, third?: unknown): Rendered {
    const { content, attributes, block } = trailing("button", first, second, third);
    const text = content ?? submitText(this[SCOPE]);
    const shown = block ? captured(this.view, block, text) : text;
    return buttonElement(shown, { name: "button", type: "submit" }, attributes);
  }

  /**
   * The error messages of a field. Without a field, all error messages.
   *
   * @example
   * f.errorsOn("title"); // ["is too short"]
   */
  errorsOn(field?: FieldName<Model>): string[] {
    const scope = this[SCOPE];
    return (field === undefined ? scope.errors : scope.errorsOn(field)).map(({ message }) => String(message));
  }

  /**
   * Shows the first error message of a field. It prints nothing if the field has no errors.
   *
   * @example
   * <%= f.textField("title") %> <%= f.errorMessageOn("title") %>
   */
  errorMessageOn(field: FieldName<Model> | "base", attributes?: HtmlAttributes): Rendered | undefined {
    return errorMessage(this[SCOPE], field, attributes);
  }

  /**
   * Lists all the form's error messages under a heading. It prints nothing if there are no errors.
   *
   * @example
   * <%= f.errorMessages({ headerMessage: "Please check the form" }) %>
   */
  errorMessages(options?: ErrorMessagesOptions): Rendered | undefined {
    return errorSummary(this[SCOPE], options);
  }
}

Object.defineProperty(BuilderBase.prototype, "id", {
  get(this: BuilderBase<unknown>) {
    return this[SCOPE].form.id;
  },
  // A custom builder may assign an `id` of its own.
  set(this: object, value: unknown) {
    Object.defineProperty(this, "id", { value, writable: true, enumerable: true, configurable: true });
  },
  configurable: true,
});
