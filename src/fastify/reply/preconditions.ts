import type { IncomingHttpHeaders } from "node:http";

/** What the server has, to compare with what the client says it has. */
export interface Validators {
  /** The weak tags that stand for the current response, each with its quotes and without `W/`. */
  readonly tags: readonly string[];
  readonly modified: Date | undefined;
  /** Whether a date alone proves that the client's copy is good. */
  readonly trustsDate: boolean;
}

/** The status that the conditions of a GET or HEAD request call for, in the order of RFC 9110, 13.2.2. */
export function evaluatePreconditions(headers: IncomingHttpHeaders, validators: Validators): 200 | 304 | 412 {
  const { "if-match": match, "if-none-match": noneMatch } = headers;
  // An HTTP date has no milliseconds. A comparison with NaN is false, so a missing date decides nothing.
  const modified = Math.floor((validators.modified?.getTime() ?? Number.NaN) / 1000) * 1000;
  // If-Match compares strongly, so no weak tag meets it.
  if (match === undefined ? modified > parseHttpDate(headers["if-unmodified-since"]) : match.trim() !== "*")
    return 412;
  if (noneMatch !== undefined)
    return noneMatch.trim() === "*" || heldTag(headers, validators.tags) !== undefined ? 304 : 200;
  return validators.trustsDate && modified <= parseHttpDate(headers["if-modified-since"]) ? 304 : 200;
}

/** The first of some tags that `If-None-Match` lists, by weak comparison. */
export function heldTag(headers: IncomingHttpHeaders, tags: readonly string[]): string | undefined {
  const listed: readonly string[] = headers["if-none-match"]?.match(/"[^"]*"/g) ?? [];
  return tags.find((tag) => listed.includes(tag));
}

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const WEEKDAY = "(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)";
const MONTH = `(?<month>${MONTHS.join("|")})`;
const TIME = "(?<hour>[01]\\d|2[0-3]):(?<minute>[0-5]\\d):(?<second>[0-5]\\d|60)";

/** IMF-fixdate, then the obsolete forms of RFC 850 and of asctime. */
const DATE_FORMS = [
  `${WEEKDAY}, (?<day>\\d\\d) ${MONTH} (?<year>\\d{4}) ${TIME} GMT`,
  `(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day, (?<day>\\d\\d)-${MONTH}-(?<year>\\d\\d) ${TIME} GMT`,
  `${WEEKDAY} ${MONTH} (?<day>[ \\d]\\d) ${TIME} (?<year>\\d{4})`,
].map((form) => new RegExp(`^${form}$`));

/**
 * The time of an HTTP date in milliseconds, or NaN. `Date.parse` will not do: it reads asctime in
 * the server's time zone, and finds a date in text such as "3000".
 */
function parseHttpDate(text: string | undefined): number {
  const fields = text && DATE_FORMS.map((form) => form.exec(text)?.groups).find(Boolean);
  if (!fields) return Number.NaN;
  const { year = "", month = "", day, hour, minute, second } = fields;
  const date = new Date(0);
  date.setUTCFullYear(
    year.length === 2 ? fullYear(Number(year)) : Number(year),
    MONTHS.indexOf(month),
    Number(day),
  );
  if (date.getUTCDate() !== Number(day)) return Number.NaN;
  return date.setUTCHours(Number(hour), Number(minute), Number(second));
}

/** The latest year with these last two digits that is at most 50 years ahead. */
function fullYear(digits: number): number {
  const latest = new Date().getUTCFullYear() + 50;
  return latest - ((latest - digits) % 100);
}
