import { givenModelOf, isAbsent } from "../../rendering/as-model.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { recordSettingsOf, savedStateOf } from "../../rendering/records.ts";
import { readProperty } from "../tags/records.ts";
import type { View } from "../view.ts";

/** The fields that tell the server which record a row is. A new record has none. */
export function keyFieldsOf(view: View, row: unknown): string[] {
  if (typeof row !== "object" || row === null) return [];
  const settings = recordSettingsOf(frameOf(view).render);
  const readKey = givenModelOf(row)?.key ?? settings.records?.key;
  // The app's function is the only thing that knows which columns make the key.
  const read = new Set<string>();
  const get = (_: object, name: string | symbol): unknown => {
    if (typeof name === "string" && typeof Reflect.get(row, name) !== "function") read.add(name);
    const value: unknown = Reflect.get(row, name);
    return typeof value === "function" ? value.bind(row) : value;
  };
  readKey?.(new Proxy({}, { get, has: (_, name) => name in row }));
  const hasValue = (name: string): boolean => !isAbsent(readProperty(row, name));
  const named = [...read].filter(hasValue);
  if (hasValue("id")) return [...new Set(["id", ...named])];
  if (savedStateOf(row, settings) === false) return [];
  const conventional: string[] = Object(row.constructor).primaryKeyAttributes ?? ["_id"];
  return named.length > 0 ? named : conventional.filter(hasValue);
}
