import type { Markup } from "../../../output/markup.ts";
import { readProperty } from "../../tags/records.ts";
import { dayOfField, offsetField } from "../date-values.ts";
import type { FormScope } from "../form-scope.ts";
import { fieldOptions } from "../rails-options.ts";
import {
  checkDateOptions,
  type DateSelectOptions,
  type DateTimeUnit,
  now,
  type Reading,
  UNITS,
  unitsOf,
} from "./date-options.ts";
import { dateSelects, type SelectorKind } from "./date-selector.ts";
import { html } from "./options.ts";

/** The selects for a model's field. Each unit is sent on its own, numbered as in Rails: `field(1i)` is the year. */
export function dateFieldSelects(
  outer: FormScope,
  kind: SelectorKind,
  field: string,
  given: DateSelectOptions | null | undefined,
  givenAttributes: unknown,
): Markup {
  const [scope, attributes] = fieldOptions(outer, givenAttributes, "a date select");
  const options = checkDateOptions(given);
  const controlOf = (unit: DateTimeUnit): Record<string, unknown> =>
    scope.control(field, {
      id: `${scope.id(field)}_${positionOf(unit)}`,
      name: scope.name(`${field}(${positionOf(unit)})`),
    });
  const { view } = scope.form;
  const reading = sentReading(scope, field) ?? modelReading(scope, kind, field, options);
  const selects = dateSelects({ view, reading, options, attributes, controlOf }, kind);
  if (kind !== "datetime" || options.disabled) return selects;
  const stored = options.selected === undefined ? readProperty(scope.object, field) : undefined;
  return html(selects.text + offsetField(scope, field, stored, attributes));
}

function positionOf(unit: DateTimeUnit): string {
  return `${UNITS.indexOf(unit) + 1}i`;
}

function sentReading(scope: FormScope, field: string): Reading | undefined {
  const sent = UNITS.map((unit) => [unit, scope.sent(`${field}(${positionOf(unit)})`)]);
  return sent.some(([, value]) => value !== undefined)
    ? unitsOf(scope.form.view, Object.fromEntries(sent))
    : undefined;
}

function modelReading(
  { form: { view }, object }: FormScope,
  kind: SelectorKind,
  field: string,
  options: DateSelectOptions,
): Reading | undefined {
  const read = (value: unknown): Reading | undefined =>
    unitsOf(view, kind === "date" ? dayOfField(value) : value);
  if (options.selected !== undefined) return read(options.selected);
  const reading = read(readProperty(object, field));
  if (reading || options.includeBlank || options.prompt) return reading;
  return { ...now(view), ...unitsOf(view, options.default) };
}
