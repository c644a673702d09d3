import { coerceText, joinUnits, type ZoneSource } from "./coerce-text.ts";
import {
  DEEPEST,
  emptyValue,
  isHiddenValue,
  isUntouched,
  mayBeEmpty,
  mayVanish,
  missingValue,
  withoutUpload,
} from "./empty-fields.ts";
import { OFFSET_SUFFIX, withOffset } from "./repeated-hour.ts";
import { isFields, isNumbered, LIST_MARKER, rowsOf } from "./sent-rows.ts";
import { ANY, accepts, type ListType, type ObjectType, type Shape } from "./shape.ts";
import { storedField, storedRows, withStoredFraction } from "./stored-values.ts";
import { coerceUpload, isEmptyUpload, textOfPart } from "./uploads.ts";

type Fields = Readonly<Record<string, unknown>>;

export interface Coercion {
  readonly zone: ZoneSource;
  /** Whether text, and a value that the schema does not describe, stay exactly as the body's parser made them. */
  readonly keepsUnknown: boolean;
  /** It is told of each field that has become `null`. */
  readonly onNull?: (fields: Record<string, unknown>, name: string) => void;
  /** What is stored in the place that is being coerced. It fills the required fields that were not sent. */
  readonly stored?: unknown;
}

const UNIT = /^(.+)\(([1-6])i\)$/;

/** Returns a copy of what a form sent, with the types of a shape. `undefined` stands for an absent field. */
export function coerce(sent: unknown, shape: Shape, how: Coercion, depth = 0): unknown {
  if (depth > DEEPEST) return sent;
  if (sent === undefined) return missingValue(shape);
  const value = textOfPart(sent);
  if (isEmptyUpload(value)) return how.keepsUnknown && !mayBeEmpty(shape) ? sent : withoutUpload(shape);
  if (accepts(shape, "any")) {
    if (value === "" && mayBeEmpty(shape)) return emptyValue(shape);
    return unknownValue(sent, how, depth);
  }
  // A schema for `attachFieldsToBody: true` may describe the part itself.
  if (value !== sent && accepts(shape, "object")) return sent;

  const list = shape.find((type) => type.kind === "list");
  if (isFields(value)) {
    const object = list && isNumbered(value) ? undefined : objectFor(value, shape, how);
    if (!object) return list ? coerceList(itemsIn(value, list), list, how, depth) : value;
    if (mayVanish(shape, object, how.keepsUnknown, depth) && isUntouched(value, object, depth))
      return emptyValue(shape);
    return coerceFields(value, object, how, depth);
  }
  if (Array.isArray(value)) {
    if (list) return coerceList(value, list, how, depth);
    // A check box sends its hidden field first, and some parsers keep both values.
    return value.length === 2 && isHiddenValue(value[0]) ? coerce(value[1], shape, how, depth + 1) : value;
  }
  if (list && shape.every(({ kind }) => kind === "list" || kind === "null" || kind === "absent"))
    return value === null ? null : coerceList([value], list, how, depth);
  if (typeof value !== "string") return coerceUpload(value, shape);
  if (value === "") return emptyValue(shape);
  if (how.keepsUnknown && accepts(shape, "string")) return value;
  return withStoredFraction(value, coerceText(value, shape, how.zone), how.stored);
}

export function coerceFields(sent: Fields, type: ObjectType, how: Coercion, depth: number): Fields {
  const shapeOf = (name: string): Shape => type.fields.get(name)?.() ?? type.other(name);
  const values = new Map<string, unknown>();
  const dates = new Map<string, string[]>();
  for (const [name, value] of Object.entries(sent)) {
    const [, field, position] = (!type.fields.has(name) && UNIT.exec(name)) || [];
    const text = textOfPart(value);
    if (field === undefined || typeof text !== "string" || (how.keepsUnknown && !type.fields.has(field))) {
      values.set(name, value);
      continue;
    }
    const units = dates.get(field) ?? [];
    units[Number(position) - 1] = text;
    dates.set(field, units);
  }
  for (const [field, units] of dates) values.set(field, joinUnits([...units], shapeOf(field)));
  for (const name of type.fields.keys()) {
    applyOffset(values, name, shapeOf(name), how);
    if (!values.has(name)) values.set(name, undefined);
  }

  const fields: Record<string, unknown> = {};
  for (const [name, value] of values) {
    if (name === "__proto__") continue;
    const shape = shapeOf(name);
    const stored = storedField(how.stored, name);
    const isKept = value === undefined && stored !== undefined && !accepts(shape, "absent");
    const coerced = isKept ? stored : coerce(value, shape, within(how, stored), depth + 1);
    if (coerced === undefined) continue;
    fields[name] = coerced;
    if (coerced === null) how.onNull?.(fields, name);
  }
  return fields;
}

function within(how: Coercion, stored: unknown): Coercion {
  return stored === how.stored ? how : { ...how, stored };
}

function applyOffset(values: Map<string, unknown>, name: string, shape: Shape, how: Coercion): void {
  const offset = textOfPart(values.get(name + OFFSET_SUFFIX));
  if (typeof offset !== "string") return;
  values.delete(name + OFFSET_SUFFIX);
  const text = textOfPart(values.get(name));
  if (typeof text === "string" && !accepts(shape, "string") && !accepts(shape, "any"))
    values.set(name, withOffset(text, Number(offset), how.zone()));
}

function coerceList(sent: readonly unknown[], type: ListType, how: Coercion, depth: number): unknown {
  // The hidden field of a multiple select or of a list of check boxes sends an empty value first.
  const chosen = sent.filter((item, at) => !isEmptyUpload(item) && (at > 0 || textOfPart(item) !== ""));
  const storedRow = storedRows(how.stored);
  const items = chosen.map((item, at) =>
    coerce(item, type.item(at), within(how, storedRow(item)), depth + 1),
  );
  return type.isSet ? new Set(items) : items;
}

/** Fields that are not numbered are one row, unless each of them is a row. */
function itemsIn(fields: Fields, type: ListType): unknown[] {
  const rows = rowsOf(fields).map(([, row]) => row);
  const isOneRow = !isNumbered(fields) && !rows.every(isFields);
  if (isOneRow) return [fields];
  // An empty text in the first numbered row was typed by the user, so it must not pass for the hidden field.
  return accepts(type.item(0), "object") ? rows : ["", ...rows];
}

/** Among the objects of a union, the one whose constants and names fit the fields best. */
function objectFor(fields: Fields, shape: Shape, how: Coercion): ObjectType | undefined {
  const objects = shape.filter((type) => type.kind === "object");
  if (objects.length < 2) return objects[0];
  const scores = objects.map((object) => {
    let score = 0;
    for (const [name, read] of object.fields) {
      const text = Object.hasOwn(fields, name) ? textOfPart(fields[name]) : undefined;
      if (text !== undefined) score++;
      const [only, second] = read();
      if (typeof text !== "string" || only?.kind !== "choice" || second) continue;
      if (!only.values.includes(coerceText(text, [only], how.zone))) return -1;
    }
    return score;
  });
  return objects[scores.indexOf(Math.max(...scores))];
}

function unknownValue(sent: unknown, how: Coercion, depth: number): unknown {
  if (how.keepsUnknown) return sent;
  if (Array.isArray(sent)) return sent.map((item) => coerce(item, ANY, how, depth + 1));
  if (!isFields(sent)) return textOfPart(sent);
  if (LIST_MARKER in sent) return rowsOf(sent).map(([, row]) => coerce(row, ANY, how, depth + 1));
  return coerceFields(sent, { kind: "object", fields: new Map(), other: () => ANY }, how, depth);
}
