import type { FastifyInstance, FastifyRequest } from "fastify";
import { Engine } from "../../engine/engine.ts";
import { coerce } from "../../helpers/forms/parsing/coerce.ts";
import type { ZoneSource } from "../../helpers/forms/parsing/coerce-text.ts";
import { UTC } from "../../helpers/forms/parsing/form-zone.ts";
import { isNode, resolveReference } from "../../helpers/forms/parsing/json-shape.ts";
import { shapeOf } from "../../helpers/forms/parsing/schema-shape.ts";
import { ANY, type Shape } from "../../helpers/forms/parsing/shape.ts";
import { entryOf } from "../../support/entry-of.ts";
import { isPlainObject } from "../../support/plain-object.ts";

export type PartName = "querystring" | "body" | "params";

/** The names that a schema for an object checks. */
export interface SchemaNames {
  readonly listed: ReadonlySet<string>;
  readonly patterns: readonly RegExp[];
  /** Whether it is a library's schema whose names could not be read. */
  readonly isOpaque: boolean;
}

type Node = Readonly<Record<string, unknown>>;

/** The keywords whose schemas describe the same object. `in` is the first step of a Zod pipe. */
const BRANCHES = ["allOf", "anyOf", "oneOf", "if", "then", "else", "options", "in"];

/** Where JSON Schema, Zod, Valibot and Yup keep the schemas of an object's fields. */
const FIELDS = ["properties", "shape", "entries", "fields"];

/** Reads the names from a route's schema, through its branches and its references to the app's shared schemas. */
export function namesIn(schema: unknown, app: FastifyInstance): SchemaNames {
  const listed = new Set<string>();
  const patterns: RegExp[] = [];
  const seen = new Set<unknown>();
  const visit = (node: unknown, document: unknown): void => {
    if (!isNode(node) || seen.has(node)) return;
    seen.add(node);
    for (const keyword of FIELDS) for (const name of Object.keys(mapAt(node, keyword))) listed.add(name);
    for (const source of Object.keys(mapAt(node, "patternProperties")))
      patterns.push(new RegExp(source, "u"));
    const dependents = ["dependencies", "dependentSchemas"].flatMap((key) => Object.values(mapAt(node, key)));
    for (const branch of [...BRANCHES.flatMap((key) => node[key]), ...dependents]) visit(branch, document);
    if (typeof node.$ref !== "string") return;
    const target = resolveReference(node.$ref, document, (id) => app.getSchema(id));
    visit(target.node, target.document);
  };
  visit(schema, schema);
  if (listed.size === 0) {
    const converted = toJsonSchema(schema);
    visit(converted, converted);
  }
  const isJson = typeof schema === "boolean" || (isPlainObject(schema) && !("~standard" in schema));
  return { listed, patterns, isOpaque: !isJson && listed.size === 0 };
}

/** A library that follows Standard JSON Schema can describe its own schemas. */
function toJsonSchema(schema: unknown): unknown {
  type Standard = { "~standard"?: { jsonSchema?: { input(options: { target: string }): unknown } } };
  try {
    return (schema as Standard | undefined)?.["~standard"]?.jsonSchema?.input({ target: "draft-07" });
  } catch {
    // It throws for a type that JSON cannot hold.
    return undefined;
  }
}

function mapAt(node: Node, keyword: string): Node {
  const map = node[keyword];
  return isNode(map) ? map : {};
}

/** One schema may serve scopes whose shared schemas differ, so shapes are kept for each scope. */
const shapes = new WeakMap<object, WeakMap<object, Shape>>();

/** What the route's schema asks of the query or the body. It is `ANY` if there is none. */
export function shapeOfPart({ routeOptions, headers, server }: FastifyRequest, part: PartName): Shape {
  const given = routeOptions.schema?.[part] as { content?: Record<string, { schema?: object }> } | undefined;
  // A body may have a schema for each content type.
  const type = given?.content && headers["content-type"]?.split(";", 1)[0]?.trim().toLowerCase();
  const schema = given?.content ? given.content[type ?? ""]?.schema : given;
  if (!schema || Object(schema) !== schema) return ANY;
  const known = entryOf(shapes, server, () => new WeakMap());
  return entryOf(known, schema, () => shapeOf(schema, (id) => server.getSchema(id)));
}

/** Coerces the value of one name, if the route's schema lists that name. `undefined` stands for an absent one. */
export function coerceSent(request: FastifyRequest, part: PartName, name: string, sent: unknown): unknown {
  const [type, other] = shapeOfPart(request, part);
  const shape = type?.kind === "object" && !other ? type.fields.get(name)?.() : undefined;
  return shape ? coerce(sent, shape, { zone: zoneOfRequest(request), keepsUnknown: true }, 1) : sent;
}

/** The time zone in which the request's forms showed their times, unless a render had its own. */
export function zoneOfRequest({ server }: FastifyRequest): ZoneSource {
  const zone = server.views instanceof Engine ? server.views.settings.timeZone : undefined;
  return zone === undefined || zone === null ? UTC : () => zone;
}
