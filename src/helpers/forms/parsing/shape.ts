/** The kinds of value that need no more description. `absent` is what an optional field may be. */
export type SimpleKind =
  | "any"
  | "absent"
  | "null"
  | "string"
  | "number"
  | "bigint"
  | "boolean"
  | "date"
  | "isoInstant"
  | "isoDay"
  | "isoTime"
  | "file"
  | "buffer";

export interface ObjectType {
  readonly kind: "object";
  /** The shapes are functions, because a schema may contain itself. */
  readonly fields: ReadonlyMap<string, () => Shape>;
  /** The shape of a field that is not listed. */
  other(name: string): Shape;
}

export interface ListType {
  readonly kind: "list";
  readonly isSet: boolean;
  item(position: number): Shape;
}

export type ValueType =
  | { readonly kind: SimpleKind }
  | { readonly kind: "choice"; readonly values: readonly unknown[] }
  | ObjectType
  | ListType;

/** The types that a schema accepts in one place, in terms that are the same for every schema library. */
export type Shape = readonly ValueType[];

export const ANY: Shape = [{ kind: "any" }];

export function simple(...kinds: SimpleKind[]): Shape {
  return kinds.map((kind) => ({ kind }));
}

export function accepts(shape: Shape, kind: ValueType["kind"]): boolean {
  return shape.some((type) => type.kind === kind);
}

export function without(shape: Shape, ...kinds: SimpleKind[]): Shape {
  return shape.filter((type) => !(kinds as string[]).includes(type.kind));
}

export function choiceOf(values: readonly unknown[]): Shape {
  return [
    { kind: "choice", values },
    ...(values.includes(null) ? simple("null") : []),
    ...(values.includes(undefined) ? simple("absent") : []),
  ];
}

export function listOf(item: ListType["item"], isSet = false): Shape {
  return [{ kind: "list", isSet, item }];
}

export function objectOf<Node>(
  fields: Readonly<Record<string, Node>>,
  read: (node: Node, name: string) => Shape,
  other: ObjectType["other"] = () => ANY,
): Shape {
  const entries = Object.entries(fields).map(([name, node]) => [name, once(() => read(node, name))] as const);
  return [{ kind: "object", fields: new Map(entries), other }];
}

/** The shape of a schema that asks for an instance of a class. */
export function instanceOf(type: unknown): Shape {
  if (type === File || type === Blob) return simple("file");
  if (type === Buffer || type === Uint8Array) return simple("buffer");
  return type === Date ? simple("date") : ANY;
}

/** The shape of a value that must pass two schemas. */
export function intersect(first: Shape, second: Shape): Shape {
  return first.flatMap((one) => second.flatMap((other) => commonType(one, other) ?? []));
}

function commonType(one: ValueType, other: ValueType): ValueType | undefined {
  if (one.kind === "absent" || other.kind === "absent") return one.kind === other.kind ? one : undefined;
  if (one.kind === "any" || other.kind === "any") return one.kind === "any" ? other : one;
  if (one.kind === "list" && other.kind === "list")
    return { ...one, item: (position) => intersect(one.item(position), other.item(position)) };
  if (one.kind === "object" && other.kind === "object") {
    const fields = new Map([...one.fields, ...other.fields]);
    for (const [name, left] of one.fields) {
      const right = other.fields.get(name);
      if (right)
        fields.set(
          name,
          once(() => intersect(left(), right())),
        );
    }
    return { kind: "object", fields, other: (name) => intersect(one.other(name), other.other(name)) };
  }
  if (one.kind === "choice" || other.kind === "choice") return one.kind === "choice" ? one : other;
  if (one.kind === "string" && other.kind.startsWith("iso")) return other;
  return one.kind === other.kind || (other.kind === "string" && one.kind.startsWith("iso")) ? one : undefined;
}

function once(read: () => Shape): () => Shape {
  let shape: Shape | undefined;
  return () => {
    shape ??= read();
    return shape;
  };
}

/** Makes a reader that reads each node once. A node that is its own alternative adds nothing to itself. */
export function readerOf<Node extends object>(read: (node: Node) => Shape): (node: unknown) => Shape {
  const shapes = new WeakMap<object, Shape>();
  return (node) => {
    if (Object(node) !== node) return ANY;
    let shape = shapes.get(node as Node);
    if (!shape) {
      shapes.set(node as Node, []);
      shape = read(node as Node);
      shapes.set(node as Node, shape);
    }
    return shape;
  };
}
