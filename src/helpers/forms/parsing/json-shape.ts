import {
  ANY,
  choiceOf,
  intersect,
  listOf,
  objectOf,
  readerOf,
  type Shape,
  type SimpleKind,
  simple,
} from "./shape.ts";

type Node = Readonly<Record<string, unknown>>;

/** Returns the schema that an app shares under an `$id`. */
export type SharedSchemas = (id: string) => unknown;

const FORMATS = new Map<unknown, SimpleKind>([
  ["date-time", "isoInstant"],
  ["date", "isoDay"],
  ["time", "isoTime"],
  ["iso-time", "isoTime"],
]);

/** Reads a JSON Schema, through its branches and its references. */
export function jsonShape(schema: unknown, shared: SharedSchemas = () => undefined): Shape {
  const readers = new Map<unknown, (node: unknown) => Shape>();
  const readerIn = (document: unknown): ((node: unknown) => Shape) => {
    const read: (node: unknown) => Shape =
      readers.get(document) ??
      readerOf<Node>((node) => {
        const parts = [ownShape(node, read), ...[node.allOf ?? []].flat().map(read)];
        for (const branches of [node.anyOf, node.oneOf])
          if (Array.isArray(branches)) parts.push(branches.flatMap(read));
        // Either branch of a condition may apply, so its fields are read but none is required.
        for (const branch of [node.then, node.else])
          if (isNode(branch)) parts.push(ownShape({ properties: branch.properties }, read));
        if (typeof node.$ref === "string") {
          const target = resolveReference(node.$ref, document, shared);
          parts.push(readerIn(target.document)(target.node));
        }
        const shape = parts.reduce(intersect);
        return node.nullable === true ? [...shape, ...simple("null")] : shape;
      });
    readers.set(document, read);
    return read;
  };
  return readerIn(schema)(schema);
}

function ownShape(node: Node, read: (node: unknown) => Shape): Shape {
  if ("const" in node) return choiceOf([node.const]);
  if (Array.isArray(node.enum)) return choiceOf(node.enum);
  const implied = node.properties || node.required ? "object" : node.items ? "array" : "any";
  return [node.type ?? implied].flat().flatMap((type) => {
    if (type === "string") return simple(FORMATS.get(node.format) ?? "string");
    if (type === "integer" || type === "number") return simple("number");
    // JSON Schema has no dates, big integers or files, but a library's schema may be described with them.
    if (type === "boolean" || type === "null" || type === "date" || type === "bigint" || type === "file")
      return simple(type);
    if (type === "array") {
      const first = [node.prefixItems, node.items].find(Array.isArray) ?? [];
      return listOf((at) => read(first[at] ?? (first === node.items ? node.additionalItems : node.items)));
    }
    return type === "object" ? objectShape(node, read) : ANY;
  });
}

function objectShape(node: Node, read: (node: unknown) => Shape): Shape {
  const required: unknown[] = Array.isArray(node.required) ? node.required : [];
  const patterns = Object.entries(node.patternProperties ?? {}).map(
    ([source, schema]) => [new RegExp(source, "u"), schema] as const,
  );
  return objectOf(
    (node.properties ?? {}) as Node,
    (field, name) =>
      required.includes(name) && Object(field).default === undefined
        ? read(field)
        : [...read(field), ...simple("absent")],
    (name) => read(patterns.find(([pattern]) => pattern.test(name))?.[1] ?? node.additionalProperties),
  );
}

/** Finds what a `$ref` names, and the document in which the references of that node are resolved. */
export function resolveReference(
  reference: string,
  from: unknown,
  shared: SharedSchemas,
): { readonly node: unknown; readonly document: unknown } {
  const [id = "", fragment = ""] = reference.split("#");
  const document = id === "" ? from : (shared(id) ?? withId(from, id));
  const isPointer = fragment === "" || fragment[0] === "/";
  return { node: isPointer ? atPointer(document, fragment) : withId(document, `#${fragment}`), document };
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

export function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null;
}
