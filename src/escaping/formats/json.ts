import { randomUUID } from "node:crypto";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { Markup } from "../../output/markup.ts";
import { stringify } from "../../output/stringify.ts";
import { losslessValue, ScriptText } from "../html/script.ts";
import { trustAt } from "../trusted-kinds.ts";
import { type DataContext, type DataRules, isOutput, textOf } from "./data-context.ts";

const trustsJson = trustAt("json");

/**
 * The places are `string`, `value`, where a value may start, and `after`, right behind one. `output` is like
 * `value`, but for a tag that renders something, so an empty collection prints nothing.
 */
export const JSON_RULES: DataRules = {
  trusts: (kind, { place }) => place !== "string" && trustsJson(kind),
  print(value, context) {
    if (context.place === "string") return inString(value);
    if (context.place === "after") return afterValue(value);
    if (context.place === "output" && (value === undefined || value === null)) return "";
    return serializedText(value, context) ?? toJsonText(value);
  },
};

export function escapeJsonString(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

export function toJsonText(value: unknown): string {
  if (typeof value === "function") stringify(value);
  if (typeof value === "bigint") return String(value);
  return typeof value === "string" ? JSON.stringify(value) : serialize(value);
}

/** A JSON partial inside an object is nested as it is written, because parsing it could lose the digits of a number. */
function serialize(value: unknown): string {
  const partials: string[] = [];
  let mark = "";
  const json = JSON.stringify(value, function (this: Record<string, unknown>, key, each: unknown) {
    const given = this[key];
    if (!isOutput(given) || given.kind !== "json") return withoutLoss(key, given, each);
    if (parsed(given.text) === undefined) return textOf(given);
    partials.push(given.text.trim());
    mark ||= randomUUID();
    return mark;
  });
  return mark ? json.replaceAll(`"${mark}"`, () => partials.shift()!) : (json ?? "null");
}

/** Text that the tag's own expression serialized is kept, if it is the JSON that it is meant to be. */
export function serializedText(value: unknown, context: DataContext): string | undefined {
  const { serialized, separator, keywords } = context;
  if (keywords?.includes(value as string)) return value as string;
  if (separator !== undefined && Array.isArray(value)) return value.map(toJsonText).join(separator);
  const joined = separator !== undefined && value instanceof Markup ? textOf(value) : undefined;
  if (joined !== undefined && /^[\d\s.,-]*$/.test(joined) && parsed(`[${joined}]`)) return joined;
  return serialized && typeof value === "string" && parsed(value) !== undefined ? value : undefined;
}

/** What `j` made is kept if JSON reads it back the same. JSON has no `\'`, for example. */
function inString(value: unknown): string {
  const text = textOf(value);
  return value instanceof ScriptText && parsed(`"${value.text}"`) === text
    ? value.text
    : escapeJsonString(text);
}

/** Only a comma, or more digits of a number, can follow a value. */
function afterValue(value: unknown): string {
  const text = value === false ? "" : textOf(value);
  if (/^(?:[ \t\r\n]*,?[ \t\r\n]*|\d+)$/.test(text)) return text;
  throw invalidArgument(
    `${describe(value)} cannot follow another JSON value. Put a comma before this tag, or quotes around both.`,
  );
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** `given` is the value before its own `toJSON` ran. */
function withoutLoss(key: string, given: unknown, value: unknown): unknown {
  return given instanceof Markup ? textOf(given) : losslessValue(key, value);
}
