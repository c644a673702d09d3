import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { plainText } from "../../escaping/html/trust.ts";
import { Markup } from "../../output/markup.ts";
import { stringify } from "../../output/stringify.ts";
import { isThenable } from "../../support/guards.ts";
import { type IsoTime, readTime } from "../../support/time.ts";
import { toUri } from "./uri.ts";

/** Reads the fields of a feed or of an entry. Each failure says whose field it is. */
export class Fields<Shape extends object> {
  readonly values: Shape;
  private readonly owner: () => string;

  constructor(values: Shape, known: readonly (keyof Shape & string)[], owner: () => string) {
    this.values = values;
    this.owner = owner;
    const isValid =
      typeof values === "object" &&
      values !== null &&
      Object.keys(values).every((name) => (known as readonly string[]).includes(name));
    if (!isValid) checkOptions(values, known, owner());
  }

  /** The fields of an object within this one. */
  part<Part extends object>(name: string, values: Part, known: (keyof Part & string)[]): Fields<Part> {
    return new Fields(values, known, () => `the ${name} of ${this.owner()}`);
  }

  has(name: keyof Shape): boolean {
    const value = this.values[name];
    return value !== undefined && value !== null && value !== "";
  }

  text(name: keyof Shape & string): string | undefined {
    const value: unknown = this.values[name];
    if (!this.has(name)) return undefined;
    if (isThenable(value)) throw this.wrong(name, "awaited first");
    if (typeof value === "string" || value instanceof Markup) return plainText(value);
    if (typeof value === "function" || stringify(value).includes("[object ")) throw this.wrong(name, "text");
    return plainText(value);
  }

  date(name: keyof Shape & string): Date | undefined {
    return this.time(name)?.date;
  }

  time(name: keyof Shape & string): IsoTime | undefined {
    if (!this.has(name)) return undefined;
    const time = parseTime(this.values[name]);
    if (time) return time;
    throw this.wrong(name, 'a valid Date, or a string such as "2024-03-05" or "2024-03-05T08:00:00Z"');
  }

  /** An absolute URI, since readers do not agree on what a relative one means. */
  url(name: keyof Shape & string, base: string | undefined): string | undefined {
    const href = this.href(name, base);
    return href && toUri(href);
  }

  /** The URL as a browser spells it. Default ids are made of this, and must never change. */
  href(name: keyof Shape & string, base: string | undefined): string | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const url = URL.canParse(text, base) ? new URL(text, base).href : "";
    if (/^https?:/.test(url)) return url;
    throw this.wrong(name, base ? "a path, or an http or https URL" : "an absolute http or https URL");
  }

  block<Name extends keyof Shape & string>(name: Name): Shape[Name] | undefined {
    if (!this.has(name)) return undefined;
    if (typeof this.values[name] === "function") return this.values[name];
    throw this.wrong(name, "a function");
  }

  /** For `fields.text("title") ?? fields.lacks("a title")`. */
  lacks(what: string): never {
    throw invalidArgument(`${this.owner().replace(/^the/, "The")} needs ${what}.`);
  }

  wrong(name: keyof Shape & string, expected: string): Error {
    return invalidArgument(
      `The ${name} of ${this.owner()} must be ${expected}, but is ${describe(this.values[name])}.`,
    );
  }
}

/** A number below this is more likely a count of seconds than a time before March 1973 in milliseconds. */
const LEAST_MILLISECONDS = 1e11;

/** The formats of feeds have four digits for the year. */
function parseTime(value: unknown): IsoTime | undefined {
  if ((typeof value === "number" || typeof value === "bigint") && value < LEAST_MILLISECONDS)
    return undefined;
  const time = readTime(value);
  // A feed has no time zone, so it cannot place a local time that names one.
  if (time?.kind !== "instant" && typeof value === "string" && value.endsWith("]")) return undefined;
  const year = time?.date.getUTCFullYear() ?? 0;
  return year >= 1 && year <= 9999 ? time : undefined;
}
