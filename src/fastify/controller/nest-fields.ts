import { describe } from "../../errors/describe.ts";
import { ViewError, type ViewErrorCode } from "../../errors/view-error.ts";

export type Field = readonly [name: string, value: unknown];

type Container = Record<string, unknown>;

const MOST_FIELDS = 4096;
const DEEPEST = 32;

/** Builds `{ post: { tags: ["a"] } }` from `post[tags][]=a`. As in Rails, the last of a name without `[]` wins. */
export function nestFields(fields: Iterable<Field>): Record<string, unknown> {
  const root: Container = {};
  // A value that came with a field, such as an upload, is never written into.
  const made = new Set<unknown>();
  let count = 0;
  for (const [name, value] of fields) {
    if (++count > MOST_FIELDS)
      throw refusal(413, "AV_LIMIT", `A form may have ${MOST_FIELDS} fields at most.`);
    if (!put(root, keysOf(name), value, made))
      throw refusal(400, "AV_INVALID_ARGUMENT", `The field ${describe(name)} does not fit those before it.`);
  }
  return root;
}

/** The fields of what a parser made of a form or a query. With `keepLists`, `a=1&a=2` stays an array. */
export function fieldsOf(parsed: object, keepLists: boolean): Field[] {
  const numbered = Object.entries(parsed).flatMap(([name, value]) => {
    const values: unknown[] = Array.isArray(value) && (!keepLists || name.includes("[")) ? value : [value];
    return values.slice(0, MOST_FIELDS + 1).map((each, at) => ({ at, field: [name, each] as const }));
  });
  // The parser has lost the order. Taking one of each name in turn brings back the rows of `a[][b]` and `a[][c]`.
  return numbered.sort((a, b) => a.at - b.at).map(({ field }) => field);
}

/** An empty key stands for `[]`. A name with stray brackets is one key. */
function keysOf(name: string): string[] {
  const open = name.indexOf("[");
  const inner = open > 0 && name.endsWith("]") ? name.slice(open + 1, -1).split("][", DEEPEST) : [];
  const keys = inner.length === 0 || /[[\]]/.test(inner.join("")) ? [name] : [name.slice(0, open), ...inner];
  if (keys.length > DEEPEST) throw refusal(400, "AV_LIMIT", `A field may nest ${DEEPEST} deep at most.`);
  if (keys.some((key, at) => key === "__proto__" || (key === "prototype" && keys[at - 1] === "constructor")))
    throw refusal(400, "AV_INVALID_ARGUMENT", `A field cannot be named ${describe(name)}.`);
  return keys;
}

/** Returns whether the value could be stored under these keys. */
function put(
  container: Container,
  [key = "", ...rest]: readonly string[],
  value: unknown,
  made: Set<unknown>,
): boolean {
  const make = <Made>(fresh: Made): Made => {
    made.add(fresh);
    return fresh;
  };
  const old = Object.hasOwn(container, key) ? container[key] : undefined;
  if (rest.length === 0) {
    container[key] = value;
    return !made.has(old);
  }
  const isList = rest[0] === "";
  if (old !== undefined && (!made.has(old) || Array.isArray(old) !== isList)) return false;
  const child = old ?? make(isList ? [] : {});
  container[key] = child;
  if (!Array.isArray(child)) return put(child as Container, rest, value, made);
  const inItem = rest.slice(1);
  if (inItem.length === 0) return child.push(value) > 0;
  const last: unknown = child.at(-1);
  if (!made.has(last) || holds(last, inItem)) child.push(make({}));
  return inItem[0] !== "" && put(child.at(-1), inItem, value, made);
}

/** Whether a row has this field already, so that the next one starts a new row. */
function holds(row: unknown, [key, ...rest]: readonly string[]): boolean {
  if (key === undefined) return true;
  return row instanceof Object && Object.hasOwn(row, key) && holds((row as Container)[key], rest);
}

export function refusal(statusCode: number, code: ViewErrorCode, message: string): ViewError {
  return Object.assign(new ViewError(code, message), { statusCode });
}
