import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { Markup } from "../../output/markup.ts";
import { trustAt } from "../trusted-kinds.ts";
import { type DataContext, type DataRules, textOf, type UnitPart } from "./data-context.ts";
import { escapeJsonString, serializedText, toJsonText } from "./json.ts";

const trustsYaml = trustAt("yaml");

/** What YAML allows only as an escape, and what its version 1.1 takes for a line break. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\p{Surrogate}\u2028\u2029\ufeff\ufffe\uffff]/gu;
const SYNTAX = /^$|^[\s,[\]{}#&*!|>'"%@`]|^[-?:](?:\s|$)|^(?:---|\.\.\.)|:(?:\s|$)|\s#|\s$|[\t\n]/;
const FLOW_SYNTAX = /[,[\]{}]|^[?:]/;
/** Plain text that YAML 1.1 or 1.2 reads as something other than a string. */
const KEYWORD = /^(?:~|null|true|false|yes|no|on|off|<<|=|[+-]?\.(?:inf|nan))$/i;
const NUMBER =
  /^[+-]?(?:0x[\da-f_]+|0o[0-7_]+|0b[01_]+|(?:\d[\d_]*(?::[0-5]?\d)*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d+)?)$/i;

/**
 * The places are `plain` and `flow`, without quotes, `single` and `double`, in quotes, `block`, `comment`, and
 * `property`, in an anchor, an alias or a tag.
 * A unit is a scalar without quotes or in single quotes, or a line of a block. The first line includes the header.
 */
export const YAML_RULES: DataRules = {
  trusts: (kind, { place }) => (place === "plain" || place === "flow") && trustsYaml(kind),
  print(value, context) {
    if (context.place === "double") return escapeDouble(textOf(value));
    if (context.place === "comment") return printable(textOf(value)).replaceAll("\n", " ");
    if (context.place === "property") return checkedName(textOf(value));
    return printUnit([{ value, context }], context);
  },
  printUnit,
  endsUnit: (text, { place }) => place !== "single" && /^\s*["'[{|>]|:(?:\s|$)|^\s*- |\n/.test(text),
};

function printUnit(parts: readonly UnitPart[], context: DataContext): string {
  if (context.place === "block") return inBlock(parts, context);
  if (context.place === "single") return inSingleQuotes(parts);
  const first = parts.findIndex((part) => typeof part !== "string" || part.trim() !== "");
  const last = parts.findLastIndex((part) => typeof part !== "string" || part.trim() !== "");
  const inner = parts.slice(first, last + 1);
  const [only] = inner;
  const [before, after] = [parts.slice(0, first).join(""), parts.slice(last + 1).join("")];
  if (inner.length === 1 && typeof only === "object")
    return before + toNode(only.value, only.context) + after;

  // The spaces that the author wrote around a scalar are no part of it.
  const end = inner.at(-1);
  const spaces = typeof end === "string" ? end.slice(end.trimEnd().length) : "";
  const whole = inner.map((part) => (typeof part === "string" ? part : textOf(part.value))).join("");
  const text = whole.slice(0, whole.length - spaces.length);
  const isNumeric = inner.every((part) => typeof part === "string" || typeof part.value === "number");
  return before + (isNumeric && NUMBER.test(text) ? text : toScalar(text, context)) + spaces + after;
}

function toNode(value: unknown, context: DataContext): string {
  if (value === undefined || value === null) return context.place === "flow" ? "null" : "";
  const json = serializedText(value, context);
  if (json !== undefined) return escapeUnprintable(json);
  if (typeof value === "string" || value instanceof Markup || value instanceof Date)
    return toScalar(textOf(value), context);
  if (typeof value === "number" && !Number.isFinite(value))
    return Number.isNaN(value) ? ".nan" : value > 0 ? ".inf" : "-.inf";
  const data = toJsonText(value);
  const isText = data.startsWith('"');
  return isText ? toScalar(JSON.parse(data), context) : escapeUnprintable(data);
}

/** Text stays bare if it reads back as the same string. */
function toScalar(text: string, { place }: DataContext): string {
  const needsQuotes =
    SYNTAX.test(text) ||
    KEYWORD.test(text) ||
    NUMBER.test(text) ||
    (place === "flow" && FLOW_SYNTAX.test(text)) ||
    text.search(UNPRINTABLE) !== -1;
  return needsQuotes ? `"${escapeDouble(text)}"` : text;
}

/** Single quotes have no escape for a line break, so a scalar that needs one gets double quotes. */
function inSingleQuotes(parts: readonly UnitPart[]): string {
  const texts = parts.map((part) => (typeof part === "string" ? part : textOf(part.value)));
  const spell = (own: (text: string) => string, given: (text: string) => string): string =>
    texts.map((text, index) => (typeof parts[index] === "string" ? own(text) : given(text))).join("");
  const fits = texts.every(
    (text, index) =>
      typeof parts[index] === "string" || (!text.includes("\n") && text.search(UNPRINTABLE) === -1),
  );
  if (fits) return spell(String, (text) => text.replaceAll("'", "''"));
  // The author's own line breaks fold alike between either kind of quote.
  const whole = spell(
    (text) => text.replace(/["\\]/g, "\\$&"),
    (text) => escapeDouble(text).replaceAll("'", "''"),
  );
  return whole.replace(/'(.*)'/s, (_all, inside: string) => `"${inside.replaceAll("''", "'")}"`);
}

/**
 * Each line of a value gets the block's indentation. If the first line began with more, a parser would take
 * that for the indentation, and the next line would leave the block. So such a header states the indentation.
 */
function inBlock(parts: readonly UnitPart[], { indent = 0, step, newline = "\n" }: DataContext): string {
  const lineBreak = newline + " ".repeat(indent);
  const spell = (part: UnitPart): string =>
    typeof part === "string" ? part : printable(textOf(part.value)).replaceAll("\n", lineBreak);
  const text = parts.map(spell).join("");
  const [, lines = ""] = (step && /^[|>][+-]?(?:[ \t][^\n]*|\r)?\n(.*)/s.exec(text)) || [];
  const isUnclear = lines !== "" && !new RegExp(`^ {${indent}}\\S`).test(lines);
  return isUnclear ? text[0]! + step + text.slice(1) : text;
}

function checkedName(name: string): string {
  if (/^[\p{L}\p{N}_./-]*$/u.test(name)) return name;
  throw invalidArgument(
    `${describe(name)} cannot be part of a YAML anchor or tag. Use letters, digits, "_", ".", "/" and "-".`,
  );
}

/** A block and a comment have no escapes. */
function printable(text: string): string {
  return text.replace(/\r\n?|[\u0085\u2028\u2029]/g, "\n").replace(UNPRINTABLE, "\ufffd");
}

function escapeDouble(text: string): string {
  return escapeUnprintable(escapeJsonString(text));
}

function escapeUnprintable(json: string): string {
  return json
    .replace(/\n\s*/g, " ")
    .replace(UNPRINTABLE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
