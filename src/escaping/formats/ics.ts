import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { stringify } from "../../output/stringify.ts";
import { trustAt } from "../trusted-kinds.ts";
import { type DataContext, type DataRules, itemsOf, textOf, type UnitPart } from "./data-context.ts";

const trustsIcs = trustAt("ics");

/** RFC 5545 asks for lines of at most this many bytes. */
const LONGEST_LINE = 75;
const LINE_BREAK = /\r\n?|\n/g;
const CONTROL = /[^\P{Cc}\t\u0080-\u009f]/gu;

type Place = (value: unknown, context: DataContext) => string;

const PLACES: Readonly<Record<string, Place>> = {
  name: (value) => checked(value, /^[a-z\d-]*$/i, "the name of an iCalendar property or parameter"),
  // The author has built the whole line, so all that is left to do is to keep it one line.
  line: (value) => textOf(value).replace(LINE_BREAK, "\\n").replace(CONTROL, "\ufffd"),
  text: (value) => escapeText(textOf(value)),
  list: (value) => itemsOf(value).map(textOf).map(escapeText).join(","),
  uri: (value) => textOf(value).replace(CONTROL, encodeURIComponent),
  structured: (value) => checked(value, /^\P{Cc}*$/u, "part of this iCalendar value"),
  time: (value, context) => timesOf(value, context, (time) => `${time}Z`),
  date: (value, context) => timesOf(value, context, (time) => time.slice(0, 8)),
  "zoned-time": (value, context) => timesOf(value, context, refuseDate),
  parameter: (value) => escapeParameter(textOf(value)),
  "quoted-parameter": (value) => escapeParameter(textOf(value)),
};

/** A unit is a content line, which is folded when it is complete. */
export const ICS_RULES: DataRules = {
  trusts: (kind, { place }) => (place === "name" || place === "line") && trustsIcs(kind),
  print: (value, context) => PLACES[context.place]!(value, context),
  printUnit,
  endsUnit: (text) => /\n(?![ \t])/.test(text),
};

function printUnit(parts: readonly UnitPart[], { newline = "\r\n" }: DataContext): string {
  let line = "";
  /** Where the value of a parameter without quotes starts, while that value is open. */
  let parameter: number | undefined;
  const closeParameter = (): void => {
    const value = line.slice(parameter);
    if (/[;:,]/.test(value)) line = `${line.slice(0, parameter)}"${value}"`;
    parameter = undefined;
  };
  for (const part of parts) {
    if (typeof part !== "string") {
      if (part.context.place === "parameter") parameter ??= line.search(/[^=,]*$/);
      line += ICS_RULES.print(part.value, part.context);
      continue;
    }
    const end = parameter === undefined ? -1 : part.search(/[;:,]/);
    if (end !== -1) {
      line += part.slice(0, end);
      closeParameter();
    }
    line += part.slice(Math.max(end, 0));
  }
  return line.replace(/[^\r\n]{19,}/g, (each) => fold(each, newline));
}

/** A fold never splits the bytes of a character. */
function fold(line: string, newline: string): string {
  if (Buffer.byteLength(line) <= LONGEST_LINE) return line;
  let folded = "";
  let bytes = 0;
  for (const character of line) {
    const size = character < "\u0080" ? 1 : Buffer.byteLength(character);
    if (bytes + size > LONGEST_LINE) {
      folded += `${newline} `;
      bytes = 1;
    }
    folded += character;
    bytes += size;
  }
  return folded;
}

export function escapeText(text: string): string {
  return text
    .replace(/[\\;,]/g, "\\$&")
    .replace(LINE_BREAK, "\\n")
    .replace(CONTROL, "\ufffd");
}

/** The escapes are those of RFC 6868. */
function escapeParameter(text: string): string {
  return text
    .replaceAll("^", "^^")
    .replaceAll('"', "^'")
    .replace(LINE_BREAK, "^n")
    .replace(CONTROL, "\ufffd");
}

function timesOf(value: unknown, context: DataContext, finish: (utc: string) => string): string {
  const print = (item: unknown): string =>
    item instanceof Date
      ? finish(stringify(item).replace(/[-:]|\.\d+Z$/g, ""))
      : PLACES.structured!(item, context);
  return itemsOf(value).map(print).join(",");
}

function refuseDate(): never {
  throw invalidArgument(
    'A Date is written in UTC, but this property has a TZID. Leave that out, or print a local time such as "20240305T080000".',
  );
}

function checked(value: unknown, allowed: RegExp, what: string): string {
  const text = textOf(value);
  if (allowed.test(text)) return text;
  throw invalidArgument(
    `${describe(text)} cannot be ${what}. Write the name and the colon in the template, and print text as the value of a property such as DESCRIPTION.`,
  );
}
