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
  /**
   * A text input that shows the field's value, or what the user typed if the form has errors. With
   * `placeholder: true`, its placeholder is the field's label.
   *
   * @example
   * <%= f.textField("title", { required: true }) %>
   */
  textField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "text", field, attributes);
  }

  /**
   * A password input, which never shows the model's value or what was typed.
   *
   * @example
   * <%= f.passwordField("password", { autocomplete: "new-password" }) %>
   */
  passwordField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "password", field, attributes);
  }

  /**
   * A hidden input, which sends the field's value back with the form.
   *
   * @example
   * <%= f.hiddenField("version") %>
   */
  hiddenField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "hidden", field, attributes);
  }

  /**
   * A file input, which makes its form multipart.
   *
   * @example
   * <%= f.fileField("cover", { accept: "image/*" }) %>
   */
  fileField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "file", field, attributes);
  }

  /**
   * An input for an email address.
   *
   * @example
   * <%= f.emailField("email") %>
   */
  emailField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "email", field, attributes);
  }

  /**
   * An input for words to search for.
   *
   * @example
   * <%= f.searchField("q") %>
   */
  searchField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "search", field, attributes);
  }

  /**
   * An input for an absolute URL.
   *
   * @example
   * <%= f.urlField("website") %>
   */
  urlField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "url", field, attributes);
  }

  /**
   * An input for a phone number, of type `tel`.
   *
   * @example
   * <%= f.telephoneField("phone") %>
   */
  telephoneField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "tel", field, attributes);
  }

  /**
   * An input for a phone number, of type `tel`.
   *
   * @example
   * <%= f.phoneField("phone") %>
   */
  phoneField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "tel", field, attributes);
  }

  /**
   * An input for a number. `in` sets its `min` and `max` together.
   *
   * @example
   * <%= f.numberField("copies", { in: [1, 10] }) %>
   */
  numberField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "number", field, attributes);
  }

  /**
   * A slider for a number. `in` sets its `min` and `max` together.
   *
   * @example
   * <%= f.rangeField("rating", { in: [1, 5] }) %>
   */
  rangeField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "range", field, attributes);
  }

  /**
   * A color picker, for a value such as `#ff8800`.
   *
   * @example
   * <%= f.colorField("color") %>
   */
  colorField(field: FieldName<Model>, attributes?: OptionalAttributes): Markup {
    return input(this[SCOPE], "color", field, attributes);
  }

  /**
   * An input for a day. Its value, `min` and `max` may be dates or text such as `2024-03-05`.
   *
   * @example
   * <%= f.dateField("dueOn", { min: new Date() }) %>
   */
  dateField(field: FieldName<Model>, attributes?: DateFieldAttributes | null): Markup {
    return input(this[SCOPE], "date", field, attributes);
  }

  /**
   * An input for a time of day, in the render's time zone.
   *
   * @example
   * <%= f.timeField("startsAt", { includeSeconds: false }) %>
   */
  timeField(field: FieldName<Model>, attributes?: DateFieldAttributes | null): Markup {
    return input(this[SCOPE], "time", field, attributes);
  }

  /**
   * An input for a day and a time, in the render's time zone. Its type is `datetime-local`.
   *
   * @example
   * <%= f.datetimeField("publishAt") %>
   */
  datetimeField(field: FieldName<Model>, attributes?: DateFieldAttributes | null): Markup {
    return input(this[SCOPE], "datetime-local", field, attributes);
  }

  /**
   * An input for a day and a time, in the render's time zone.
   *
   * @example
   * <%= f.datetimeLocalField("publishAt") %>
   */
  datetimeLocalField(field: FieldName<Model>, attributes?: DateFieldAttributes | null): Markup {
    return input(this[SCOPE], "datetime-local", field, attributes);
  }

  /**
   * An input for a month of a year, such as `2024-03`.
   *
   * @example
   * <%= f.monthField("expiresOn") %>
   */
  monthField(field: FieldName<Model>, attributes?: DateFieldAttributes | null): Markup {
    return input(this[SCOPE], "month", field, attributes);
  }

  /**
   * An input for a week of a year, such as `2024-W10`.
   *
   * @example
   * <%= f.weekField("week") %>
   */
  weekField(field: FieldName<Model>, attributes?: DateFieldAttributes | null): Markup {
    return input(this[SCOPE], "week", field, attributes);
  }

  /**
   * A textarea. A `size` such as `40x5` sets its columns and rows.
   *
   * @example
   * <%= f.textArea("body", { size: "40x5" }) %>
   */
  textArea(field: FieldName<Model>, attributes?: OptionalAttributes): Rendered {
    return textArea(this[SCOPE], field, attributes);
  }

  /**
   * A check box that sends `1`. A hidden field before it sends `0`, so an unchecked box sends a value too.
   *
   * @example
   * <%= f.checkBox("published") %>
   */
  checkBox(
    field: FieldName<Model>,
    attributes?: CheckBoxAttributes | null,
    checkedValue: unknown = "1",
    uncheckedValue: unknown = "0",
  ): Markup {
    return checkBox(this[SCOPE], field, attributes, checkedValue, uncheckedValue);
  }

  /**
   * A textarea. A `size` such as `40x5` sets its columns and rows.
   *
   * @example
   * <%= f.textarea("body", { size: "40x5" }) %>
   */
  textarea(field: FieldName<Model>, attributes?: OptionalAttributes): Rendered {
    return this.textArea(field, attributes);
  }

  /**
   * A check box that sends `1`. A hidden field before it sends `0`, so an unchecked box sends a value too.
   *
   * @example
   * <%= f.checkbox("published") %>
   */
  checkbox(
    field: FieldName<Model>,
    attributes?: CheckBoxAttributes | null,
    checkedValue?: unknown,
    uncheckedValue?: unknown,
  ): Markup {
    return this.checkBox(field, attributes, checkedValue, uncheckedValue);
  }

  /**
   * A radio button, which is checked if the field has its value.
   *
   * @example
   * <%= f.radioButton("state", "draft") %> <%= f.label("state", "Draft", { value: "draft" }) %>
   */
  radioButton(field: FieldName<Model>, value: unknown, attributes?: OptionalAttributes): Markup {
    return radioButton(this[SCOPE], field, value, attributes);
  }
}
