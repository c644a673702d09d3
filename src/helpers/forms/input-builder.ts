import type { Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import type { OptionalAttributes } from "../tags/arguments.ts";
import { BuilderBase, SCOPE } from "./builder-base.ts";
import type { FieldName } from "./field-name.ts";
import {
  type CheckBoxAttributes,
  checkBox,
  type DateFieldAttributes,
  input,
  radioButton,
  textArea,
} from "./inputs.ts";

/** The part of a form builder that writes inputs. Each shows the model's value, or what was typed. */
export class InputBuilder<Model> extends BuilderBase<Model> {
  /** A text input. With `placeholder: true` it shows the field's label. */
  textField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "text", field, attributes);
  }

  /** A password input, which never shows the model's value or what was typed. */
  passwordField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "password", field, attributes);
  }

  /** A hidden input. */
  hiddenField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "hidden", field, attributes);
  }

  /** A file input, which makes its form multipart. */
  fileField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "file", field, attributes);
  }

  /** An input of type `email`. */
  emailField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "email", field, attributes);
  }

  /** An input of type `search`. */
  searchField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "search", field, attributes);
  }

  /** An input of type `url`. */
  urlField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "url", field, attributes);
  }

  /** An input of type `tel`. */
  telephoneField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "tel", field, attributes);
  }

  /** The same as `telephoneField`. */
  phoneField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "tel", field, attributes);
  }

  /** An input of type `number`. */
  numberField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "number", field, attributes);
  }

  /** An input of type `range`. */
  rangeField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "range", field, attributes);
  }

  /** An input of type `color`. */
  colorField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "color", field, attributes);
  }

  /** An input of type `date`. */
  dateField(field: FieldName<Model>, attributes?: DateFieldAttributes | null): Markup {
    return input(this[SCOPE], "date", field, attributes);
  }

  /** An input of type `time`. */
  timeField(field: FieldName<Model>, attributes?: DateFieldAttributes | null): Markup {
    return input(this[SCOPE], "time", field, attributes);
  }

  /** An input of type `datetime-local`. */
  datetimeField(field: FieldName<Model>, attributes?: DateFieldAttributes | null): Markup {
    return input(this[SCOPE], "datetime-local", field, attributes);
  }

  /** The same as `datetimeField`. */
  datetimeLocalField(field: FieldName<Model>, attributes?: DateFieldAttributes | null): Markup {
    return input(this[SCOPE], "datetime-local", field, attributes);
  }

  /** An input of type `month`. */
  monthField(field: FieldName<Model>, attributes?: DateFieldAttributes | null): Markup {
    return input(this[SCOPE], "month", field, attributes);
  }

  /** An input of type `week`. */
  weekField(field: FieldName<Model>, attributes?: DateFieldAttributes | null): Markup {
    return input(this[SCOPE], "week", field, attributes);
  }

  /** A textarea. A `size` such as `40x5` sets its columns and rows. */
  textArea(field: FieldName<Model>, attributes?: OptionalAttributes): Rendered {
    return textArea(this[SCOPE], field, attributes);
  }

  /** A check box, after a hidden field that sends the unchecked value. */
  checkBox(
    field: FieldName<Model>,
    attributes?: CheckBoxAttributes | null,
    checkedValue: unknown = "1",
    uncheckedValue: unknown = "0",
  ): Markup {
    return checkBox(this[SCOPE], field, attributes, checkedValue, uncheckedValue);
  }

  /** The same as `textArea`. */
  textarea(field: FieldName<Model>, attributes?: OptionalAttributes): Rendered {
    return this.textArea(field, attributes);
  }

  /** The same as `checkBox`. */
  checkbox(
    field: FieldName<Model>,
    attributes?: CheckBoxAttributes | null,
    checkedValue?: unknown,
    uncheckedValue?: unknown,
  ): Markup {
    return this.checkBox(field, attributes, checkedValue, uncheckedValue);
  }

  /** A radio button, which is checked if the field has its value. */
  radioButton(field: FieldName<Model>, value: unknown, attributes?: OptionalAttributes): Markup {
    return radioButton(this[SCOPE], field, value, attributes);
  }
}
