import {
  ANY,
  choiceOf,
  instanceOf,
  intersect,
  listOf,
  objectOf,
  readerOf,
  type Shape,
  simple,
  without,
} from "./shape.ts";

type Definition = Readonly<Record<string, unknown>>;

/** Zod 4 keeps a schema's definition in `_zod.def`, and Zod 3 in `_def`. */
interface ZodNode {
  readonly _zod?: { readonly def: Definition; readonly bag?: Definition; readonly values?: Set<unknown> };
  readonly _def?: Definition;
}

/** Reads a schema of Zod 3, Zod 4 or Zod Mini. Zod's own JSON Schema has no dates, sets or big integers. */
export const zodShape: (schema: unknown) => Shape = readerOf<ZodNode>(({ _zod: internals, _def }) => {
  const def = internals?.def ?? _def ?? {};
  const type = internals ? def.type : String(def.typeName).slice("Zod".length).toLowerCase();
  switch (type) {
    case "string":
      return stringShape(def);
    case "number":
    case "bigint":
    case "boolean":
    case "date":
    case "file":
    case "null":
      return simple(type);
    case "undefined":
      return simple("absent");
    case "literal":
    case "enum":
    case "nativeenum":
      return choiceOf([...(internals?.values ?? (def.values ? Object.values(def.values) : [def.value]))]);
    case "optional":
    case "default":
    case "prefault":
      return [...zodShape(def.innerType), ...simple("absent")];
    case "nullable":
      return [...zodShape(def.innerType), ...simple("null")];
    case "nonoptional":
      return without(zodShape(def.innerType), "absent");
    case "catch":
    case "readonly":
      return zodShape(def.innerType);
    case "branded":
      return zodShape(def.type);
    case "pipe":
    case "pipeline":
      return zodShape(def.in);
    case "effects":
      if ((def.schema as ZodNode)._def?.typeName === "ZodAny") return checkedShape(def.effect as Definition);
      // The function of `preprocess` is written for the text that was sent.
      return (def.effect as Definition).type === "preprocess" ? ANY : zodShape(def.schema);
    case "lazy":
      return zodShape((def.getter as () => unknown)());
    case "union":
    case "discriminatedunion":
      return (def.options as unknown[]).flatMap((option) => zodShape(option));
    case "intersection":
      return intersect(zodShape(def.left), zodShape(def.right));
    case "array":
      return listOf(() => zodShape(def.element ?? def.type));
    case "set":
      return listOf(() => zodShape(def.valueType), true);
    case "tuple":
      return listOf((position) => zodShape((def.items as unknown[])[position] ?? def.rest));
    case "object":
      return objectOf(typeof def.shape === "function" ? def.shape() : def.shape, zodShape, () =>
        zodShape(def.catchall),
      );
    case "record":
      return objectOf({}, zodShape, () => zodShape(def.valueType));
    default:
      return instanceOf(internals?.bag?.Class);
  }
});

/** Zod 3 hides the class of `instanceof` in a function, so that function is shown a value of each class. */
function checkedShape({ refinement }: Definition): Shape {
  if (typeof refinement !== "function") return ANY;
  const passes = (sample: unknown): boolean => {
    let isRefused = false;
    try {
      const result: unknown = refinement(sample, { path: [], addIssue: () => (isRefused = true) });
      // The answer of an async check comes too late, and its failure must not go unhandled.
      if (result instanceof Promise) result.catch(() => {});
      return !isRefused;
    } catch {
      return false;
    }
  };
  if (passes("")) return ANY;
  return instanceOf([new File([], "upload"), Buffer.alloc(0), new Date(0)].find(passes)?.constructor);
}

function stringShape(def: Definition): Shape {
  const checks = ((def.checks ?? []) as (ZodNode & Definition)[]).map((check) => check._zod?.def ?? check);
  for (const { format, kind, local } of [def, ...checks]) {
    const name = format ?? kind;
    if (name === "datetime" && !local) return simple("isoInstant");
    if (name === "date" || name === "time") return simple(name === "date" ? "isoDay" : "isoTime");
  }
  return simple("string");
}
