import type { FastifyInstance } from "fastify";
import { isPlainObject } from "../../support/plain-object.ts";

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
    const [id = "", fragment = ""] = node.$ref.split("#");
    const target = id === "" ? document : (app.getSchema(id) ?? withId(document, id));
    visit(
      fragment === "" || fragment[0] === "/" ? atPointer(target, fragment) : withId(target, `#${fragment}`),
      target,
    );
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

function atPointer(document: unknown, pointer: string): unknown {
  const keys = pointer.split("/").slice(1);
  return keys
    .map((key) => decodeURIComponent(key).replaceAll("~1", "/").replaceAll("~0", "~"))
    .reduce((node, key) => (isNode(node) ? node[key] : undefined), document);
}

function withId(node: unknown, id: string): unknown {
  if (!isNode(node)) return undefined;
  if (node.$id === id || `#${node.$anchor}` === id) return node;
  return Object.values(node).reduce((found, child) => found ?? withId(child, id), undefined);
}

function mapAt(node: Node, keyword: string): Node {
  const map = node[keyword];
  return isNode(map) ? map : {};
}

function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null;
}
