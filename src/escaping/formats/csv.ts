import { trustAt } from "../trusted-kinds.ts";
import { type DataContext, type DataRules, itemsOf, textOf, type UnitPart } from "./data-context.ts";

const trustsCsv = trustAt("csv");

/** A spreadsheet runs a cell that starts with one of these. Some skip spaces first. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@])/;
const NUMBER = /^[+-]?(?:\d+(?:[.,]\d+)*|\.\d+)(?:e[+-]?\d+)?%?$/i;

/** The places are `field`, without quotes, and `quoted`. A unit is one field, with its quotes if it has them. */
export const CSV_RULES: DataRules = {
  trusts: (kind, { place }) => place === "field" && trustsCsv(kind),
  print(value, context) {
    const { place, separator } = context;
    if (place === "quoted") return doubleQuotes(defuse(textOf(value)));
    if (separator === undefined) return toField(defuse(textOf(value)), context);
    const fields = itemsOf(value).map((item) => toField(defuse(textOf(item)), { delimiter: separator }));
    return fields.join(separator);
  },
  printUnit,
  endsUnit: (text, { place, delimiter = "," }) =>
    place === "field" && (text.includes(delimiter) || /["\r\n]/.test(text)),
};

function printUnit(parts: readonly UnitPart[], context: DataContext): string {
  const isQuoted = context.place === "quoted";
  let text = "";
  let startsWithValue = false;
  for (const part of parts) {
    if (typeof part === "string") {
      text += part;
    } else {
      const value = textOf(part.value);
      startsWithValue ||= value !== "" && (isQuoted ? /^\s*"\s*$/ : /^\s*$/).test(text);
      text += isQuoted ? doubleQuotes(value) : value;
    }
  }
  // A formula that the author began is meant as one.
  if (!isQuoted) return toField(startsWithValue ? defuse(text) : text, context);
  return startsWithValue ? text.replace(/(?<=").*(?="[^"]*$)/s, defuse) : text;
}

/** An apostrophe makes a spreadsheet take the cell as text. */
function defuse(text: string): string {
  return FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text;
}

function toField(text: string, { delimiter = "," }: Pick<DataContext, "delimiter">): string {
  return text.includes(delimiter) || /["\r\n]/.test(text) ? `"${doubleQuotes(text)}"` : text;
}

function doubleQuotes(text: string): string {
  return text.replaceAll('"', '""');
}
