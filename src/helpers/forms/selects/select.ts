import { checkOptions } from "../../../errors/check-options.ts";
import { invalidArgument } from "../../../errors/view-error.ts";
import { HTML } from "../../../escaping/escaper.ts";
import { join } from "../../../escaping/output.ts";
import { isBlank } from "../../../output/blankness.ts";
import type { Rendered } from "../../../output/pending-markup.ts";
import { frameOf } from "../../../rendering/base-view.ts";
import { overlay } from "../../tags/arguments.ts";
import { contentElement } from "../../tags/element.ts";
import type { FormScope } from "../form-scope.ts";
import { fieldOptions } from "../rails-options.ts";
import { hiddenInput } from "../submission.ts";
import { html, optionTag, promptText, type Selection, selectionOf } from "./options.ts";
import { writeAndWarn } from "./unlisted.ts";

/**
 * The options of a select for a field. Its attributes are the argument after these.
 *
 * @example
 * const options: SelectOptions = { prompt: "Choose a state" };
 */
export interface SelectOptions {
  /** A first option without a value: `true` for an empty one, or its text. */
  readonly includeBlank?: unknown;
  /** Like `includeBlank`, but only while the field has no value. `true` gives "Please select". */
  readonly prompt?: unknown;
  /** The values to select. By default, the field's. */
  readonly selected?: unknown;
  /** The values that cannot be chosen. */
  readonly disabled?: unknown;
  /** With `false`, nothing is sent for a multiple select in which nothing is chosen. */
  readonly includeHidden?: boolean | undefined;
  readonly required?: boolean | undefined;
  readonly multiple?: boolean | undefined;
  readonly size?: number | undefined;
}

const OPTIONS = [
  "includeBlank",
  "prompt",
  "selected",
  "disabled",
  "includeHidden",
  "required",
  "multiple",
  "size",
];

/** A select for a field, around the options that a function writes. */
export function selectField(
  outer: FormScope,
  field: string,
  givenOptions: SelectOptions | null | undefined,
  givenAttributes: unknown,
  write: (selection: Selection) => unknown,
): Rendered {
  const options = givenOptions ?? {};
  checkOptions(options, OPTIONS, "A select, whose attributes come after its options,");
  const { required, multiple, size, prompt, disabled } = options;
  const [scope, given] = fieldOptions(outer, givenAttributes, "the attributes of a select");
  const attributes = scope.control(field, {}, overlay({ required, multiple, size }, given));
  const isCleared =
    attributes.multiple && options.includeHidden === false && !attributes.disabled && scope.wasCleared(field);
  const value =
    scope.sent(field) ??
    (isCleared ? [] : options.selected === undefined ? (scope.value(field) ?? "") : options.selected);
  const selection = selectionOf({ selected: value, disabled });

  const blank = blankOf(options, attributes);
  let first = "";
  if (prompt && typeof value !== "function" && isBlank(value)) {
    const isPlaceholder = disabled === "";
    first = `${optionTag(promptText(scope.form.view, prompt), { value: "", disabled: isPlaceholder, selected: options.selected === "" })}\n`;
  }
  if (blank !== false)
    first += `${optionTag(blank === true ? "" : blank, { value: "", label: blank === true ? " " : undefined })}\n`;
  const shown = { value, settlesBlank: first !== "" || options.includeBlank === false };
  const tags =
    frameOf(scope.form.view).render.settings.reload && alwaysSends(attributes)
      ? writeAndWarn(scope, field, shown, selection, write)
      : write(selection);
  const select = contentElement("select", first === "" ? tags : [html(first), tags], attributes);
  if (!attributes.multiple || options.includeHidden === false) return select;
  return join([html(hiddenInput(attributes.name, "", attributes)), select], HTML, "html");
}

/** Whether a browser sends an option of a select even if none is selected. */
function alwaysSends({ multiple, disabled, size }: Record<string, unknown>): boolean {
  return !multiple && !disabled && Number(size ?? 1) <= 1;
}

/** A required select that shows one option needs an empty one first, or it could never be left empty. */
function blankOf({ includeBlank, prompt }: SelectOptions, attributes: Record<string, unknown>): unknown {
  const needsOne = attributes.required && !attributes.multiple && Number(attributes.size ?? 1) === 1;
  if (needsOne && includeBlank === false) {
    throw invalidArgument(
      "A required select needs a blank option. Leave out includeBlank: false, or required.",
    );
  }
  return includeBlank ?? Boolean(needsOne && !prompt);
}
