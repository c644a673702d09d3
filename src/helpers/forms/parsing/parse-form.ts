import { checkOptions } from "../../../errors/check-options.ts";
import { describe } from "../../../errors/describe.ts";
import { invalidArgument } from "../../../errors/view-error.ts";
import { CSRF_FIELD } from "../../../rendering/secrets.ts";
import { entryOf } from "../../../support/entry-of.ts";
import { isThenable } from "../../../support/guards.ts";
import { type Coercion, coerce } from "./coerce.ts";
import { zoneOf } from "./form-zone.ts";
import { probe } from "./probe.ts";
import { shapeOf } from "./schema-shape.ts";
import { isFields } from "./sent-rows.ts";
import { ANY, accepts, type Shape } from "./shape.ts";
import { type FormSchema, type Issue, keysOfIssue, validate } from "./standard-schema.ts";

/**
 * The messages about each field, by its path. Those about the whole record are under `base`.
 *
 * @example
 * const errors: FormErrors = { title: ["is taken"], "steps.1.text": ["is too short"] };
 */
export type FormErrors = Readonly<Record<string, readonly string[]>>;

/**
 * What `parseForm` gives: the data, or else the errors.
 *
 * @example
 * const { data, errors }: ParsedForm<Issue> = await parseForm(IssueSchema, params.issue);
 */
export type ParsedForm<Data> =
  | { readonly data: Data; readonly errors: undefined }
  | { readonly data: undefined; readonly errors: FormErrors };

/**
 * The options of `parseForm`.
 *
 * @example
 * const options: ParseFormOptions = { timeZone: user.timeZone };
 */
export interface ParseFormOptions {
  /** The zone in which the form showed its times. By default, the engine's for the request, else UTC. */
  readonly timeZone?: string | undefined;
  /** The record that the form edits. It gives the required fields that were not sent, and the milliseconds of unchanged times. */
  readonly record?: object | null | undefined;
}

/** What the form helpers send besides the fields. A strict schema would refuse these names. */
const OWN_FIELDS = [CSRF_FIELD, "_method", "commit", "button"];

/**
 * Gives what a form sent the types that a schema asks for, and validates it.
 *
 * @example
 * const { data, errors } = await parseForm(IssueSchema, this.params.issue);
 * if (errors) return this.render("new", { issue: {}, errors }, { status: 422 });
 */
export async function parseForm<Data>(
  schema: FormSchema<Data>,
  fields: unknown,
  options: ParseFormOptions = {},
): Promise<ParsedForm<Data>> {
  checkOptions(options, ["timeZone", "record"], "parseForm");
  checkArguments(schema, fields);
  const { timeZone } = options;
  const how: Coercion = {
    zone: timeZone === undefined ? zoneOf(fields) : () => timeZone,
    keepsUnknown: false,
    stored: options.record,
  };
  const shape = shapeOf(schema);
  const sent = withoutOwnFields(fields ?? (accepts(shape, "list") ? [] : {}), shape);
  const { value, issues } =
    shape === ANY ? await probe(schema, sent, how) : await validate(schema, coerce(sent, shape, how));
  if (issues) return { data: undefined, errors: errorsByPath(issues) };
  // The form has another scope than the caller reads. Saving the schema's defaults would blank the record.
  if (fields === undefined || fields === null)
    return { data: undefined, errors: { base: ["None of the fields of this form were sent"] } };
  return { data: value as Data, errors: undefined };
}

function checkArguments(schema: unknown, fields: unknown): void {
  if (typeof Object(schema)["~standard"]?.validate !== "function") {
    throw invalidArgument(
      `parseForm needs a Standard Schema, such as one of Zod or Valibot, but was given ${describe(schema)}. ` +
        "Give a JSON Schema to the route, as schema.body.",
    );
  }
  if (isThenable(fields)) throw invalidArgument("The fields for parseForm are not ready yet. Await them.");
  if (fields instanceof URLSearchParams || fields instanceof FormData) {
    throw invalidArgument(
      "parseForm needs nested fields. Pass params or request.body, on a route with config: { forms: true }.",
    );
  }
}

function withoutOwnFields(fields: unknown, shape: Shape): unknown {
  if (!isFields(fields)) return fields;
  const isKept = (name: string): boolean =>
    !OWN_FIELDS.includes(name) ||
    (shape === ANY && !name.startsWith("_")) ||
    shape.some((type) => type.kind === "object" && type.fields.has(name));
  return Object.fromEntries(Object.entries(fields).filter(([name]) => isKept(name)));
}

function errorsByPath(issues: readonly Issue[]): FormErrors {
  const messages = new Map<string, string[]>();
  for (const issue of issues)
    entryOf(messages, keysOfIssue(issue).join(".") || "base", () => []).push(issue.message);
  return Object.fromEntries(messages);
}
