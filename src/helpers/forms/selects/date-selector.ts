import { type HtmlAttributes, serializeHtmlAttributes } from "../../../escaping/html/attributes.ts";
import { type Markup, raw } from "../../../output/markup.ts";
import { capitalize } from "../../../support/inflection.ts";
import { overlay } from "../../tags/arguments.ts";
import { voidElement } from "../../tags/element.ts";
import { h } from "../../tags/output.ts";
import type { View } from "../../view.ts";
import { translated, wordsOf } from "../wording.ts";
import { dateChoices } from "./date-choices.ts";
import type { DateSelectOptions, DateTimeUnit, Reading } from "./date-options.ts";
import { dateOrder } from "./date-options.ts";
import { html, optionTag } from "./options.ts";

export type SelectorKind = "date" | "time" | "datetime";

/** The selects for one date or time. */
export interface Selector {
  readonly view: View;
  readonly reading: Reading | undefined;
  readonly options: DateSelectOptions;
  readonly attributes: HtmlAttributes;
  /** The name, the id and any state of a unit's control. */
  controlOf(unit: DateTimeUnit): Record<string, unknown>;
}

const DATE: readonly DateTimeUnit[] = ["year", "month", "day"];
const TIME: readonly DateTimeUnit[] = ["hour", "minute", "second"];

export function dateSelects(selector: Selector, kind: SelectorKind): Markup {
  const { view, options } = selector;
  const order: readonly DateTimeUnit[] = (options.order ?? dateOrder(options.locale ?? view.locale)).filter(
    (unit) => DATE.includes(unit),
  );
  const hidden = hiddenUnits(kind, order, options);
  const units = unitsFor(kind, order, options);
  // A hidden day is reset, because the 31st does not exist in every month that the user can choose.
  const resetsDay = selector.reading && kind !== "time" && hidden.has("day");
  const shown = resetsDay ? { ...selector, reading: { ...selector.reading, day: 1 } } : selector;
  const first = units.find((unit) => !hidden.has(unit));
  const parts = units.map((unit) => {
    const separator = unit === first || options.useHidden ? "" : separatorBefore(unit, hidden, options);
    return (
      h(separator).text +
      (hidden.has(unit) || options.useHidden ? hiddenUnit(shown, unit) : unitSelect(shown, unit))
    );
  });
  return html(parts.join(""));
}

/** The HTML for one unit on its own. */
export function unitControl(selector: Selector, unit: DateTimeUnit): Markup {
  const { options } = selector;
  return html(
    options.useHidden || isDiscarded(unit, options) ? hiddenUnit(selector, unit) : unitSelect(selector, unit),
  );
}

function unitsFor(
  kind: SelectorKind,
  order: readonly DateTimeUnit[],
  options: DateSelectOptions,
): DateTimeUnit[] {
  const time = options.includeSeconds ? TIME : TIME.slice(0, 2);
  if (kind === "time") return options.ignoreDate ? [...time] : [...DATE, ...time];
  const date = [...DATE.filter((unit) => !order.includes(unit)), ...order];
  return kind === "date" || options.discardHour ? date : [...date, ...time];
}

function hiddenUnits(
  kind: SelectorKind,
  order: readonly DateTimeUnit[],
  options: DateSelectOptions,
): Set<DateTimeUnit> {
  const hidden = new Set(DATE.filter((unit) => kind === "time" || !order.includes(unit)));
  for (const unit of [...DATE, ...TIME]) if (isDiscarded(unit, options)) hidden.add(unit);
  if (hidden.has("month")) hidden.add("day");
  if (kind === "datetime" && hidden.has("minute")) hidden.add("second");
  return hidden;
}

function isDiscarded(unit: DateTimeUnit, options: DateSelectOptions): boolean {
  return Boolean(options[`discard${capitalize(unit)}` as `discard${Capitalize<DateTimeUnit>}`]);
}

function separatorBefore(
  unit: DateTimeUnit,
  hidden: ReadonlySet<DateTimeUnit>,
  options: DateSelectOptions,
): unknown {
  if (unit === "hour")
    return hidden.has("year") && hidden.has("day") ? "" : (options.datetimeSeparator ?? raw(" &mdash; "));
  if (hidden.has(unit)) return "";
  return DATE.includes(unit) ? options.dateSeparator : (options.timeSeparator ?? " : ");
}

function hiddenUnit({ reading, options, attributes, controlOf }: Selector, unit: DateTimeUnit): string {
  const { id, name } = controlOf(unit);
  const value = reading?.[unit] ?? (DATE.includes(unit) ? 1 : undefined);
  const disabled = options.disabled || attributes.disabled;
  return `${voidElement("input", { type: "hidden", id, name, value, disabled, form: attributes.form, autocomplete: "off" })}\n`;
}

function unitSelect({ view, reading, options, attributes, controlOf }: Selector, unit: DateTimeUnit): string {
  const all = overlay(controlOf(unit), attributes);
  const { withCssClasses: classes, prompt: prompts } = options;
  if (options.disabled) all.disabled = true;
  if (classes) all.class = [all.class, classes === true ? unit : classes[unit]];
  const prompt = typeof prompts === "object" ? prompts?.[unit] : prompts;
  const selected = reading?.[unit];
  const lines = [
    `<select${serializeHtmlAttributes("select", all)}>`,
    ...(options.includeBlank ? [optionTag("", { value: "", label: " " })] : []),
    ...(prompt ? [optionTag(prompt === true ? promptOf(view, unit) : prompt, { value: "" })] : []),
    ...dateChoices(view, unit, selected, options).map(([number, value, text]) =>
      optionTag(text, { value, selected: number === selected }),
    ),
  ];
  return `${lines.join("\n")}\n</select>\n`;
}

function promptOf(view: View, unit: DateTimeUnit): string {
  return translated(view, [`datetime.prompts.${unit}`]) ?? (unit === "second" ? "Seconds" : wordsOf(unit));
}
