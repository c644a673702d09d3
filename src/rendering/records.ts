// The one place that says what a record's name, key and newness are. Each question is put first to what
// the app said, with `asModel` or in the engine's options, and then to the conventions of ORMs.

import { describe } from "../errors/describe.ts";
import { isPlainObject } from "../support/plain-object.ts";
import { givenModelOf, isAbsent, keyOfColumns } from "./as-model.ts";
import { type InputContext, InputLog, noteInput } from "./inputs.ts";
import type { CoreSettings } from "./settings.ts";

type Fields = Readonly<Record<string, unknown>>;

const RECORD_SETTINGS: readonly (keyof CoreSettings)[] = ["modelName", "records", "inflections"];

/** What Mongoose and Sequelize put on a model's class. */
interface ModelClass {
  readonly name?: unknown;
  readonly modelName?: unknown;
  readonly primaryKeyAttributes?: unknown;
}

/** The settings with which to read records. Asking for them here makes them inputs of a cached fragment. */
export function recordSettingsOf(context: InputContext): CoreSettings {
  if (InputLog.of(context)) for (const name of RECORD_SETTINGS) noteInput(context, "setting", name);
  return context.settings;
}

/** The name of a record's model: from `asModel`, else from the `modelName` option, else from its class. */
export function modelNameOf(record: object, settings: CoreSettings): string | undefined {
  const name = givenModelOf(record)?.name ?? settings.modelName?.(record) ?? classNameOf(record);
  return typeof name === "string" && name !== "" && name !== "Object" ? name : undefined;
}

/** What identifies a record among those of its model. A key of several columns is an array. */
export function keyOf(record: object, settings: CoreSettings | undefined): unknown {
  const own = givenModelOf(record)?.key;
  const key = own ? own(record) : (settings?.records?.key?.(record as Fields) ?? conventionalKeyOf(record));
  return isAbsent(key) ? undefined : key;
}

/** Whether a record has been saved. It is `undefined` if the record has no place for a key, and says nothing else. */
export function savedStateOf(record: object, settings: CoreSettings | undefined): boolean | undefined {
  const saysNew = settings?.records?.isNew?.(record as Fields);
  if (saysNew !== undefined && saysNew !== null) return !saysNew;
  const { isPersisted, persisted = isPersisted, isNew, isNewRecord } = record as Fields;
  if (persisted !== undefined)
    return Boolean(typeof persisted === "function" ? persisted.call(record) : persisted);
  // Mongoose and Sequelize may give a key before saving. In a plain row, these names are only columns.
  if ((isNew === true || isNewRecord === true) && !isPlainObject(record)) return false;
  if (keyOf(record, settings) !== undefined) return true;
  return "id" in record || "_id" in record || givenModelOf(record)?.key ? false : undefined;
}

/** The start of an error about a record without a name. The caller adds the fix that only it has. */
export function explainUnnamed(record: unknown): string {
  return (
    `${describe(record)} does not name its model. Name it where it is loaded, with asModel("post", row), ` +
    "or set the modelName option"
  );
}

/** Whether a value is an instance of a class, and so is no plain object. It is faster to ask than the opposite. */
export function isInstance(value: object): boolean {
  const type = classOf(value);
  return typeof type === "function" && type !== Object;
}

function classOf(record: object): ModelClass | undefined {
  // A row may have a column of this name, which is then no function.
  const type: unknown = record.constructor;
  return typeof type === "function" ? type : Object.getPrototypeOf(record)?.constructor;
}

/** Reading a function's name is slow, and the next record is often of the same class. */
let lastNamed: { readonly type: ModelClass | undefined; readonly name: unknown } | undefined;

function classNameOf(record: object): unknown {
  const type = classOf(record);
  if (lastNamed === undefined || lastNamed.type !== type) lastNamed = { type, name: type?.name };
  const { name } = lastNamed;
  const modelName = type?.modelName;
  // Every class that Mongoose makes is called "model", until a bundler renames it. Its documents have `$__`.
  return typeof modelName === "string" && (name === "model" || "$__" in record) ? modelName : name;
}

function conventionalKeyOf(record: object): unknown {
  if ("id" in record) return record.id;
  if ("_id" in record) return record._id;
  const columns = classOf(record)?.primaryKeyAttributes;
  return Array.isArray(columns) && columns.length > 0 ? keyOfColumns(record, columns) : undefined;
}
