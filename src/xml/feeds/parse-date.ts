const ISO_DATE =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:Z|UTC|([+-]\d\d)(?::?(\d\d))?)?)?$/i;
const MAIL_DATE =
  /^(?:[a-z]{3}, )?(\d\d?) ([a-z]{3} \d{4}) \d\d:\d\d(?::\d\d)? (?:GMT|UTC?|Z|[ECMP][SD]T|[+-]\d{4})$/i;

/**
 * A date that means the same on every server, or `undefined`. `Date` alone would read a time without
 * a zone as local, guess at other strings, and take 30 February for a day in March.
 */
export function parseDate(value: unknown): Date | undefined {
  const date = typeof value === "string" ? (fromIso(value) ?? fromMail(value)) : value;
  if (!(date instanceof Date)) return undefined;
  const year = date.getUTCFullYear();
  return year >= 1 && year <= 9999 ? date : undefined;
}

function fromIso(text: string): Date | undefined {
  const [, day, time = "00:00", hours = "+00", minutes = "00"] = ISO_DATE.exec(text) ?? [];
  if (!day || new Date(day).getUTCDate() !== Number(day.slice(-2))) return undefined;
  return new Date(`${day}T${time}${hours}:${minutes}`);
}

function fromMail(text: string): Date | undefined {
  const [, day, month] = MAIL_DATE.exec(text) ?? [];
  return day && new Date(`${day} ${month} GMT`).getUTCDate() === Number(day) ? new Date(text) : undefined;
}
