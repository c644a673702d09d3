import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { Markup } from "../output/markup.ts";
import { stringifyStrictly } from "../output/stringify.ts";
import { isAsyncIterable, isIterable, isThenable } from "../support/guards.ts";
import { isPlainObject } from "../support/plain-object.ts";
import { isDirective } from "./html/attribute-kind.ts";
import { plainText } from "./html/trust.ts";

/** What stands between the items of a list, in the attributes where that is not a space. */
const SEPARATORS: ReadonlyMap<string, string> = new Map([
  ["accept", ","],
  ["coords", ","],
  ["allow", "; "],
  ...["srcset", "imagesrcset", "sizes", "imagesizes", "media", "exportparts"].map(
    (name) => [name, ", "] as const,
  ),
  ...["hx-trigger", "hx-include", "hx-ext", "hx-params", "hx-select-oob"].map(
    (name) => [name, ", "] as const,
  ),
]);

/** What an attribute's value is meant to say, before it is escaped. Markup and simple values stay as they are. */
export function attributeText(element: string, name: string, value: unknown): unknown {
  if (value instanceof Markup) return value;
  if (typeof value === "function") {
    throw invalidArgument(
      `A function cannot be printed as the attribute "${name}". Call it, or if it is a slot, check its name.`,
    );
  }
  if (name === "class") return tokensOf(value).join(" ");
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  if (value instanceof RegExp && name === "pattern") return patternOf(value);
  if (name === "style" && isPlainObject(value))
    throw invalidArgument('The style attribute takes text, not an object. Write style: "color: red".');

  const isList = Array.isArray(value) || value instanceof Set;
  const items: unknown[] = isList ? [...value].flat(Infinity) : [value];
  const hasText = !items.some(lacksText);
  if (hasText && !isList) return value;
  const separator = name === "sizes" && element === "link" ? " " : SEPARATORS.get(name);
  if (hasText && separator) return items.map(plainText).filter(Boolean).join(separator);
  if (hasText && !isDirective(name.toLowerCase())) return items.map(plainText).join(" ");
  // Scripts read JSON from such attributes, but no attribute of HTML's own holds it.
  if (/[-:@]/.test(name) && !/^(?:aria-|hx-(?:get|post|put|patch|delete)$)/.test(name))
    return dataText(value);
  throw invalidArgument(
    `The attribute "${name}" takes text, but is ${describe(value)}. Pass one of its properties, or JSON.stringify it.`,
  );
}

/** An object as JSON, unless it stands for one piece of text, as an id or a URL does. */
export function dataText(value: object): string {
  const json: string | undefined = JSON.stringify(value, toJson);
  if (json === undefined) return "";
  if (json.startsWith('"')) return JSON.parse(json) as string;
  return json === "{}" && !lacksText(value) ? String(value) : json;
}

/** The tokens, such as class names, in a string, an array or an object of conditions. */
export function tokensOf(value: unknown, tokens: string[] = []): string[] {
  if (Array.isArray(value) || value instanceof Set) {
    for (const each of value) tokensOf(each, tokens);
  } else if (isPlainObject(value)) {
    for (const name of Object.keys(value)) if (refusePromise(value[name])) tokens.push(name);
  } else if (value) {
    // `count && "full"` gives 0, which is no more a name than false is.
    if (lacksText(value))
      throw invalidArgument(
        `${describe(value)} is not a name. Pass text, a list, or an object of conditions.`,
      );
    const token = plainText(value);
    if (token !== "") tokens.push(token);
  }
  return tokens;
}

/** A promise would count as true, or as an empty object, whatever it holds. */
export function refusePromise(value: unknown): unknown {
  if (!isThenable(value)) return value;
  throw invalidArgument("The value of this attribute is not ready yet, and it is needed now. Await it.");
}

/** Refuses content of which any part would print as `[object Object]`. Promises and iterables pass. */
export function requireText(content: unknown): void {
  if (Array.isArray(content)) content.forEach(requireText);
  else if (lacksText(content) && !isIterable(content) && !isAsyncIterable(content))
    stringifyStrictly(content);
}

/** Whether a value is an object that would print as `[object Object]`, or the like. */
function lacksText(value: unknown): boolean {
  if (typeof value !== "object" || value === null || isThenable(value)) return false;
  const { toString: toText } = value;
  return (
    (typeof toText !== "function" || toText === Object.prototype.toString) && !(Symbol.toPrimitive in value)
  );
}

function patternOf({ source, ignoreCase }: RegExp): string {
  if (!ignoreCase) return source;
  throw invalidArgument(
    `A pattern cannot have the flag i, as /${source}/i does. Write both cases, as in [a-zA-Z].`,
  );
}

function toJson(_key: string, value: unknown): unknown {
  if (value instanceof Set) return [...value];
  if (value instanceof Map) return Object.fromEntries(value);
  return typeof value === "bigint" ? String(value) : refusePromise(value);
}
