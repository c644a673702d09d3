import { dayOfMidnight, parseIsoTime } from "../../../support/time.ts";
import { readMoment } from "../../dates/moment.ts";
import { DAY } from "../../dates/time-zone.ts";
import { accepts, type Shape, type ValueType } from "./shape.ts";

/** Returns the time zone in which the form showed its times. It is called only if a time is read. */
export type ZoneSource = () => string;

const NUMBER = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i;
const INTEGER = /^\s*[+-]?\d{1,1000}\s*$/;
const BOOLEANS = new Map([
  ...["1", "true", "on", "yes"].map((text) => [text, true] as const),
  ...["0", "false", "off", "no"].map((text) => [text, false] as const),
]);

/** Reads text as the first type that fits. Text that fits none is left for the schema to refuse. */
export function coerceText(text: string, shape: Shape, zone: ZoneSource): unknown {
  for (const type of shape) {
    const value = readAs(type, text, zone);
    if (value !== undefined) return value;
  }
  const stored = asStoredNumber(text, shape, zone);
  if (stored !== undefined) return stored;
  // A schema that coerces would round such text, so it gets a value that it must refuse.
  if (accepts(shape, "number") && NUMBER.test(text)) return Number.NaN;
  // `new Date` takes 30 February for a day in March, so a schema that coerces must not get such text.
  return accepts(shape, "date") && /^\d*-\d*-\d*(?:T|$)/.test(text) ? new Date(Number.NaN) : text;
}

function readAs(type: ValueType, text: string, zone: ZoneSource): unknown {
  switch (type.kind) {
    case "string":
      // A browser sends each line break of a textarea as two characters, but counts it as one.
      return text.replaceAll("\r\n", "\n");
    case "number":
      return NUMBER.test(text) && !wouldRound(text) ? Number(text) : undefined;
    case "bigint":
      return INTEGER.test(text) ? BigInt(text) : undefined;
    case "boolean":
      return BOOLEANS.get(text);
    case "choice":
      return (
        type.values.find(
          (value) => value === text || (typeof value !== "object" && String(value) === text),
        ) ?? type.values.find((value) => typeof value === "boolean" && value === BOOLEANS.get(text))
      );
    case "date":
      // A day without a time is midnight in UTC, as ORMs expect for a date-only column.
      return readMoment(withDayAndTime(text), text.includes(":") ? zone() : "UTC")?.date;
    case "isoInstant":
      return /(?:Z|:\d\d[\d.]*[+-][\d:]+)$/i.test(text)
        ? undefined
        : readMoment(withDayAndTime(text), zone())?.date.toISOString();
    case "isoDay": {
      // A hidden field cannot know that its `Date` came from a date-only column, so it sends the instant.
      const time = parseIsoTime(text);
      return time?.kind === "instant" ? dayOfMidnight(time.date) : undefined;
    }
    case "buffer":
      return /^(?:[\da-f]{2})+$/.test(text) ? Buffer.from(text, "hex") : undefined;
    default:
      return undefined;
  }
}

/** Whether text is an integer that a number cannot hold. */
function wouldRound(text: string): boolean {
  const number = Number(text);
  if (Number.isSafeInteger(number) || !/^\s*[+-]?\d+(?:\.0*)?\s*$/.test(text)) return false;
  return String(number) !== text;
}

/** Columns hold booleans as 1 and 0, and times as milliseconds. Their fields send the booleans and the times. */
function asStoredNumber(text: string, shape: Shape, zone: ZoneSource): unknown {
  let meant: unknown;
  if (text === "true" || text === "false") meant = text === "true";
  else if (/^\d{4}-\d\d-\d\d/.test(text)) meant = readAs({ kind: "date" }, text, zone);
  if (meant === undefined) return undefined;
  return shape
    .filter(({ kind }) => kind === "number" || kind === "bigint" || kind === "choice")
    .map((type) => readAs(type, String(Number(meant)), zone))
    .find((value) => typeof value === "number" || typeof value === "bigint");
}

/** Completes what a date, month, week or time input sends. A period stands for its start. */
function withDayAndTime(text: string): string {
  if (/^\d\d:\d\d/.test(text)) return `1970-01-01T${text}`;
  const [, year, week] = /^(\d{4})-W(0[1-9]|[1-4]\d|5[0-3])$/.exec(text) ?? [];
  if (week) {
    // The first week of a year is the one with 4 January in it.
    const fourth = new Date(`${year}-01-04`);
    const days = (Number(week) - 1) * 7 - ((fourth.getUTCDay() + 6) % 7);
    return new Date(fourth.getTime() + days * DAY).toISOString().slice(0, -1);
  }
  if (/^\d{4}-\d\d$/.test(text)) return `${text}-01T00:00`;
  return /^\d{4}-\d\d-\d\d$/.test(text) ? `${text}T00:00` : text;
}

/** Joins the units that the date selects send, from the year to the second, into ISO 8601. */
export function joinUnits(units: readonly (string | undefined)[], shape: Shape): string {
  const hasDay = units.slice(0, 3).some((unit) => unit !== undefined) && !accepts(shape, "isoTime");
  const hasTime = units.length > 3 && !accepts(shape, "isoDay");
  // Selects that hide a unit send 1 for it, even when the user has chosen nothing.
  const isEmpty =
    units.includes("") && units.every((unit, at) => !unit || (at !== 1 && at < 3 && unit === "1"));
  const isEmptyTime = units.length > 3 && units.slice(3).every((unit) => !unit) && units[0] === "1";
  if (isEmpty || isEmptyTime) return "";
  const padded = (at: number): string => units[at]?.padStart(units[at] ? (at === 0 ? 4 : 2) : 0, "0") ?? "";
  const day = [0, 1, 2].map(padded).join("-");
  const time = (units.length > 5 ? [3, 4, 5] : [3, 4]).map(padded).join(":");
  return hasDay && hasTime ? `${day}T${time}` : hasDay ? day : time;
}
