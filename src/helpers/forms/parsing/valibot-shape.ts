import {
  choiceOf,
  instanceOf,
  intersect,
  listOf,
  objectOf,
  readerOf,
  type Shape,
  type SimpleKind,
  simple,
  without,
} from "./shape.ts";

type ValibotNode = Readonly<Record<string, unknown>>;

const FORMATS = new Map<unknown, SimpleKind>([
  ["iso_timestamp", "isoInstant"],
  ["iso_date", "isoDay"],
  ["iso_time", "isoTime"],
  ["iso_time_second", "isoTime"],
]);

/** Reads a schema of Valibot, which gives JSON Schema only through another package. */
export const valibotShape: (schema: unknown) => Shape = readerOf<ValibotNode>((node) => {
  const { type } = node;
  const options = node.options as unknown[];
  switch (type) {
    case "string":
      return simple(formatOf(node) ?? "string");
    case "number":
    case "bigint":
    case "boolean":
    case "date":
    case "file":
    case "null":
      return simple(type);
    case "blob":
      return simple("file");
    case "undefined":
      return simple("absent");
    case "literal":
      return choiceOf([node.literal]);
    case "enum":
    case "picklist":
      return choiceOf(options);
    case "optional":
    case "exact_optional":
    case "undefinedable":
      return [...valibotShape(node.wrapped), ...simple("absent")];
    case "nullable":
      return [...valibotShape(node.wrapped), ...simple("null")];
    case "nullish":
      return [...valibotShape(node.wrapped), ...simple("null", "absent")];
    case "non_optional":
      return without(valibotShape(node.wrapped), "absent");
    case "non_nullable":
      return without(valibotShape(node.wrapped), "null");
    case "non_nullish":
      return without(valibotShape(node.wrapped), "null", "absent");
    case "lazy":
      return lazyShape(node);
    case "union":
    case "variant":
      return options.flatMap((option) => valibotShape(option));
    case "intersect":
      return options.map((option) => valibotShape(option)).reduce(intersect);
    case "array":
      return listOf(() => valibotShape(node.item));
    case "set":
      return listOf(() => valibotShape(node.value), true);
    case "record":
      return objectOf({}, valibotShape, () => valibotShape(node.value));
    default:
      if (node.entries)
        return objectOf(node.entries as ValibotNode, valibotShape, () => valibotShape(node.rest));
      if (node.items) return listOf((at) => valibotShape((node.items as unknown[])[at] ?? node.rest));
      return instanceOf(node.class);
  }
});

function formatOf(node: ValibotNode): SimpleKind | undefined {
  for (const step of (node.pipe ?? []) as ValibotNode[]) {
    const format = FORMATS.get(step.type) ?? formatOf(step);
    if (format) return format;
  }
  return undefined;
}

function lazyShape(node: ValibotNode): Shape {
  try {
    return valibotShape(node.async ? undefined : (node.getter as () => unknown)());
  } catch {
    // The function chooses a schema by the value, so no one shape describes it.
    return valibotShape(undefined);
  }
}
