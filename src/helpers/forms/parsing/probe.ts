import { readProperty } from "../../tags/records.ts";
import { type Coercion, coerce } from "./coerce.ts";
import { isFields, isNumbered } from "./sent-rows.ts";
import { ANY, simple } from "./shape.ts";
import { type FormSchema, keysOfIssue, type Validation, validate } from "./standard-schema.ts";
import { storedField, storedRows } from "./stored-values.ts";

/** The shapes to try for a text or an upload, in order. */
const GUESSES = (["number", "boolean", "date", "isoInstant", "bigint", "file", "null"] as const).map((kind) =>
  simple(kind),
);

/** A form cannot make the schema run more often than this. */
const MOST_RUNS = 40;

/** A field that the schema has refused, and the readings of it that are still to be tried. */
interface Trial {
  readonly parent: object;
  readonly key: string;
  readonly readings: unknown[];
}

/**
 * Validates a form with a schema that cannot describe itself. Each field that the schema refuses is given
 * another reading of what was sent, until it passes or has none left. All such fields change in each run.
 */
export async function probe(schema: FormSchema, sent: unknown, how: Coercion): Promise<Validation> {
  const values = listsIn(coerce(sent, ANY, how));
  const trials = new Map<string, Trial | undefined>();
  for (let run = 1; ; run++) {
    const result = await validate(schema, values);
    const refused = new Map(result.issues?.map(keysOfIssue).map((keys) => [JSON.stringify(keys), keys]));
    let hasChanged = false;
    for (const [path, keys] of run < MOST_RUNS ? refused : []) {
      if (!trials.has(path)) trials.set(path, trialOf(values, keys, how));
      const trial = trials.get(path);
      if (!trial?.readings.length) continue;
      const reading = trial.readings.shift();
      if (reading === undefined) Reflect.deleteProperty(trial.parent, trial.key);
      else Reflect.set(trial.parent, trial.key, reading);
      hasChanged = true;
    }
    if (!hasChanged) return result;
  }
}

function trialOf(values: unknown, keys: readonly string[], how: Coercion): Trial | undefined {
  const parent = keys.slice(0, -1).reduce(readProperty, values);
  const key = keys.at(-1);
  if (key === undefined || key === "__proto__" || !(isFields(parent) || Array.isArray(parent)))
    return undefined;
  const sent = readProperty(parent, key);
  if (isFields(sent) || Array.isArray(sent)) return undefined;
  const stored = storedAt(values, keys, how.stored);
  if (sent === undefined)
    return { parent, key, readings: stored === undefined ? [false, [], null, undefined] : [stored] };
  const readings = [...new Set(GUESSES.map((shape) => coerce(sent, shape, { ...how, stored })))];
  if (sent === "") readings.sort((a, b) => Number(b === null) - Number(a === null));
  const others = readings.filter((reading) => reading !== sent);
  // If no reading passes, the field ends as its likeliest one, so that the message is about that.
  const likeliest = sent === "" ? sent : (others[0] ?? sent);
  return others.length > 0 ? { parent, key, readings: [...others, likeliest] } : undefined;
}

/** What the record has in the place of a field. Rows are matched by their ids, because users add and remove them. */
function storedAt(values: unknown, [key, ...rest]: readonly string[], stored: unknown): unknown {
  if (key === undefined) return stored;
  const value = readProperty(values, key);
  return storedAt(value, rest, Array.isArray(values) ? storedRows(stored)(value) : storedField(stored, key));
}

/** Turns numbered rows into arrays, and drops the empty value that a list sends first. */
function listsIn(value: unknown, depth = 0): unknown {
  const isList = Array.isArray(value) || (isFields(value) && depth > 0 && isNumbered(value));
  if (depth > 32 || !(isList || isFields(value))) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, listsIn(item, depth + 1)] as const);
  if (!isList) return Object.fromEntries(entries);
  return entries.map(([, item]) => item).slice(Array.isArray(value) && value[0] === "" ? 1 : 0);
}
