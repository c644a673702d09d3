import type { FastifyRequest } from "fastify";
import { describe } from "../../errors/describe.ts";
import { entryOf } from "../../support/entry-of.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { type Field, nestFields, refusal } from "./nest-fields.ts";
import { coerceSent, namesIn, type PartName, type SchemaNames } from "./schema-names.ts";

/** What happens to `page[a]=x` where the schema wants a number for `page`. */
export type OnRefused = "throw" | "omit";

type Values = Readonly<Record<string, unknown>>;

const namesByValidator = new WeakMap<object, SchemaNames>();

/** The query, the body or the path of a request, where the route has a schema for it. */
export class CheckedPart {
  private readonly request: FastifyRequest;
  private readonly part: PartName;
  private readonly values: Values;
  private readonly validate: (values: unknown) => unknown;
  private readonly names: SchemaNames;

  private constructor(
    request: FastifyRequest,
    part: PartName,
    values: Values,
    validate: CheckedPart["validate"],
    schema: unknown,
  ) {
    this.request = request;
    this.part = part;
    this.values = values;
    this.validate = validate;
    this.names = entryOf(namesByValidator, validate, () => namesIn(schema, request.server));
  }

  static of(request: FastifyRequest, part: PartName, values: Values): CheckedPart | undefined {
    let schema: unknown = request.routeOptions.schema?.[part];
    let validate: unknown = request.getValidationFunction(part);
    // A body may have a schema for each content type.
    if (typeof validate === "object" && validate !== null) {
      const type = request.headers["content-type"]?.split(";", 1)[0]?.trim().toLowerCase() ?? "";
      validate = Object.hasOwn(validate, type) && Reflect.get(validate, type);
      schema = (schema as { content?: Record<string, Values> }).content?.[type]?.schema;
    }
    if (typeof validate !== "function") return undefined;
    return new CheckedPart(request, part, values, validate as CheckedPart["validate"], schema);
  }

  /** Whether the schema checks a name of `params`. A schema that lists `filter[min]` checks `filter`. */
  checks(name: string): boolean {
    const { listed, patterns, isOpaque } = this.names;
    // All that is known of a schema that cannot be read is what it let through.
    if (isOpaque) return !name.includes("[") && Object.hasOwn(this.values, name);
    if (listed.has(name) || patterns.some((pattern) => pattern.test(name))) return true;
    for (const each of listed) if (each.startsWith(`${name}[`)) return true;
    return false;
  }

  /** Validates a value that the schema has not seen under this name. If it passes, the coerced value is returned. */
  recheck(name: string, value: unknown): { readonly value: unknown } | "refused" | undefined {
    if (!this.names.listed.has(name)) return undefined;
    const values = { ...this.values, [name]: copyOf(value) };
    const result = this.validate(values) as boolean | Promise<unknown> | { error?: unknown; value?: Values };
    if (result === false) return "refused";
    if (result instanceof Promise) {
      // `params` cannot wait for an async validator.
      result.catch(() => {});
      return undefined;
    }
    if (result === true || !result) return { value: values[name] };
    return result.error ? undefined : { value: (result.value ?? values)[name] };
  }

  /** Nests the part's fields. The schema saw `tags[]` as a name of its own, so it must still see it as `tags`. */
  nest(fields: readonly Field[], onRefused: OnRefused): Values {
    const unseen = new Set(fields.filter(([name]) => this.isSideways(name)));
    const nested = nestFields(fields.filter((field) => !unseen.has(field)));
    for (const [name, value] of Object.entries(nestFields(unseen))) {
      const checked = this.recheck(name, coerceSent(this.request, this.part, name, value) ?? value);
      if (typeof checked === "object") nested[name] = checked.value;
      else if (checked === "refused" && onRefused === "throw" && !this.request.validationError)
        throw refusal(
          400,
          "AV_INVALID_ARGUMENT",
          `The route's schema refuses what was sent for ${describe(name)}.`,
        );
      else
        this.request.log.info(`params leaves out ${describe(name)} in a form that the schema has not passed`);
    }
    return nested;
  }

  /** Whether a field would land in or on a checked one, under a name that the schema does not list. */
  private isSideways(name: string): boolean {
    const { listed } = this.names;
    if (listed.has(name)) return false;
    const root = name.split("[", 1)[0]!;
    const stems = Array.from(listed, (each) => each.split("[]", 1)[0]!);
    if (stems.some((stem) => name === stem || name.startsWith(`${stem}[`) || stem.startsWith(`${name}[`)))
      return true;
    return root !== name && !stems.some((stem) => stem.startsWith(`${root}[`)) && this.checks(root);
  }
}

/** A validator coerces in place, and the value belongs to another part of the request. */
function copyOf(value: unknown, depth = 0): unknown {
  if (depth > 32) return value;
  if (Array.isArray(value)) return value.map((item) => copyOf(item, depth + 1));
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOf(item, depth + 1)]));
}
