import { Markup } from "../../output/markup.ts";
import { PendingMarkup } from "../../output/pending-markup.ts";
import { stringify } from "../../output/stringify.ts";
import { isPending, settle } from "../html/held-value.ts";
import { isRaw } from "../html/trust.ts";
import { type DataContext, isOutput, type UnitPart } from "./data-context.ts";
import { fitDocument } from "./fit-document.ts";
import { DATA_RULES } from "./rules.ts";

/** Whether a value is printed as it is, and stands outside any unit: a partial's rows, for example. */
export function isDocument(value: unknown, context: DataContext): boolean {
  if (typeof value !== "object" && !context.raw) return false;
  const rules = DATA_RULES[context.language];
  if (context.raw || isRaw(value)) {
    if (!context.held) return true;
    if (isPending(value)) return rules.trusts(context.language, context);
    return rules.endsUnit?.(stringify(value), context) === true;
  }
  if (Array.isArray(value)) {
    // In JSON, a list of documents is an array, whose brackets and commas `printData` adds.
    const items = value.filter((item) => item !== undefined && item !== null);
    return items.length > 0 && !isJsonList(context) && items.every((item) => isDocument(item, context));
  }
  return (isOutput(value) || value instanceof PendingMarkup) && rules.trusts(value.kind, context);
}

/** Prints a value for which `isDocument` holds. JSON inside YAML has brackets, so its indentation means nothing. */
export function printDocument(value: unknown, context: DataContext): string {
  const isOwn = [value].flat().some((item) => item instanceof Markup && item.kind === context.language);
  return isOwn ? fitDocument(stringify(value), context) : stringify(value);
}

/** Escapes a value that holds no promise. */
export function printData(value: unknown, context: DataContext): string {
  const rules = DATA_RULES[context.language];
  if (typeof value === "object" && value !== null) {
    if (isRaw(value) || isDocument(value, context)) return printDocument(value, context);
    if (Array.isArray(value) && value.some((item) => item instanceof Markup)) {
      const { separator: _separator, ...each } = context;
      if (/^(?:json|css|xml)$/.test(context.language)) {
        const items = value.map((item) => printData(item, each));
        return isJsonList(context) ? listOf(items, context) : items.join("");
      }
    }
  }
  return rules.print(value, context);
}

/** Prints the parts of a unit together. The result is a promise if one of them is. */
export function printUnit(parts: readonly UnitPart[]): string | Promise<string> {
  const values = parts.filter((part) => typeof part !== "string");
  if (!values.some(({ value }) => isPending(value))) return printReadyUnit(parts);
  const ready = async (part: UnitPart): Promise<UnitPart> =>
    typeof part === "string" ? part : { ...part, value: await settle(part.value) };
  return Promise.all(parts.map(ready)).then(printReadyUnit);
}

function printReadyUnit(given: readonly UnitPart[]): string {
  let printed = "";
  let parts: UnitPart[] = [];
  const flush = (): void => {
    const context = parts.find((part) => typeof part !== "string")?.context;
    printed += context ? DATA_RULES[context.language].printUnit!(parts, context) : parts.join("");
    parts = [];
  };
  for (const part of given) {
    if (typeof part === "string") parts.push(part);
    else if (isDocument(part.value, part.context)) {
      flush();
      printed += printDocument(part.value, part.context);
    } else parts.push(part.context.raw || isRaw(part.value) ? stringify(part.value) : part);
  }
  flush();
  return printed;
}

function isJsonList({ language, place }: DataContext): boolean {
  return language === "json" && (place === "value" || place === "output");
}

/** A separator shows that the author has written the brackets. Partials may print their own commas. */
function listOf(items: readonly string[], { separator }: DataContext): string {
  const hasCommas = items.some((item) => /^\s*,|,\s*$/.test(item));
  const list = items.join(hasCommas ? "" : (separator ?? ","));
  return separator === undefined ? `[${list}]` : list;
}
