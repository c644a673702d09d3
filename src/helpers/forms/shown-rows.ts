import { ViewError } from "../../errors/view-error.ts";
import { plainText } from "../../escaping/html/trust.ts";
import { entryOf } from "../../support/entry-of.ts";
import { keyText } from "../../urls/to-param.ts";
import { readProperty } from "../tags/records.ts";
import type { FieldError } from "./field-errors.ts";
import type { Row } from "./nested-fields.ts";
import { isFields, LIST_MARKER, rowsOf } from "./parsing/sent-rows.ts";
import { textOfPart } from "./parsing/uploads.ts";

/** A form cannot send more rows than this. A JSON body can, and each would be rendered. */
const MOST_ROWS = 4096;

/**
 * The rows that the user sent, with those added and without those removed, numbered again from 0. Each is
 * paired with its item of the model, if it has one. `keysOf` is left out for rows without hidden keys.
 */
export function sentRows(
  sent: object,
  items: readonly unknown[],
  errors: readonly FieldError[],
  keysOf: ((model: unknown) => string[]) | undefined,
): Row[] {
  const rows = rowsOf(sent);
  if (rows.length > MOST_ROWS) {
    const error = new ViewError("AV_LIMIT", `A form can show ${MOST_ROWS} submitted rows at most.`);
    throw Object.assign(error, { statusCode: 413 });
  }
  const known = items.map((model) => ({ model, keyFields: keysOf?.(model) ?? [] }));
  const withKeys = known.filter((item) => item.keyFields.length > 0);
  const keyFields = withKeys[0]?.keyFields ?? [];
  const identityOf = (row: unknown): string => JSON.stringify(keyFields.map((field) => textIn(row, field)));
  const saved = new Map(withKeys.map((item) => [identityOf(item.model), item]));
  const idFields = keysOf ? [...new Set(["id", "_id", ...keyFields])] : [];
  // Where rows carry their keys, a row without one is new, whatever its number.
  const carriesKeys =
    LIST_MARKER in sent || rows.some(([, row]) => keyFields.some((field) => textIn(row, field)));

  // A schema counts rows by their position. A check that the app wrote may use the keys that were sent.
  const byRow = errorsByRow(errors);
  const isByKey = [...byRow.keys()].some((key) => Object.hasOwn(sent, key) && !(Number(key) < rows.length));

  return rows.map(([sentKey, row], index) => {
    const numbered = /^\d+$/.test(sentKey) ? known[Number(sentKey)] : undefined;
    const item =
      saved.get(identityOf(row)) ?? (carriesKeys && numbered?.keyFields.length ? undefined : numbered);
    return {
      model: item?.model ?? {},
      index,
      sentKey,
      errors: byRow.get(isByKey ? sentKey : String(index)) ?? [],
      keyFields: item?.keyFields.length ? item.keyFields : idFields.filter((field) => textIn(row, field)),
    };
  });
}

function textIn(row: unknown, field: string): string {
  const value = textOfPart(readProperty(row, field));
  if (value instanceof Uint8Array) return keyText(value);
  return isFields(value) || Array.isArray(value) ? "" : plainText(value);
}

function errorsByRow(errors: readonly FieldError[]): Map<string, FieldError[]> {
  const byRow = new Map<string, FieldError[]>();
  for (const { path, message } of errors) {
    const [key = "", ...rest] = path.split(".");
    entryOf(byRow, key, () => []).push({ path: rest.join("."), message });
  }
  return byRow;
}
