import { isPlainObject } from "../../../support/plain-object.ts";
import { jsonShape, type SharedSchemas } from "./json-shape.ts";
import { ANY, readerOf, type Shape } from "./shape.ts";
import { valibotShape } from "./valibot-shape.ts";
import { zodShape } from "./zod-shape.ts";

interface Described {
  readonly "~standard": {
    readonly vendor: string;
    readonly jsonSchema?: { input(options: { target: string; libraryOptions?: object }): unknown };
  };
}

/** What ArkType passes for a type that JSON Schema cannot express. */
interface Inexpressible {
  readonly base: object;
  readonly domain?: string;
  readonly proto?: unknown;
}

const ARKTYPE_OPTIONS = {
  fallback: {
    date: () => ({ type: "date" }),
    domain: ({ base, domain }: Inexpressible) => (domain === "bigint" ? { type: domain } : base),
    proto: ({ base, proto }: Inexpressible) => (proto === File || proto === Blob ? { type: "file" } : base),
    default: ({ base }: Inexpressible) => base,
  },
};

/** The shape of a library's schema or of a JSON Schema. It is `ANY` if the schema cannot be read. */
export function shapeOf(schema: unknown, shared?: SharedSchemas): Shape {
  // The result of `z.toJSONSchema` has `~standard` too, but is a JSON Schema.
  const isJson = isPlainObject(schema) && "$schema" in schema;
  if (!isJson && "~standard" in Object(schema)) return standardShape(schema);
  return isPlainObject(schema) ? jsonShape(schema, shared) : ANY;
}

const standardShape = readerOf<Described>((schema) => {
  const { vendor, jsonSchema } = schema["~standard"];
  if (vendor === "zod" && ("_zod" in schema || "_def" in schema)) return zodShape(schema);
  if (vendor === "valibot") return valibotShape(schema);
  const libraryOptions = vendor === "arktype" ? ARKTYPE_OPTIONS : {};
  try {
    return jsonSchema ? jsonShape(jsonSchema.input({ target: "draft-07", libraryOptions })) : ANY;
  } catch {
    // A library throws for a type that JSON cannot hold.
    return ANY;
  }
});
