import { isPlainObject } from "../../../support/plain-object.ts";
import { accepts, type Shape } from "./shape.ts";

/** What @fastify/multipart puts in the body for each field with `attachFieldsToBody: true`. */
interface Part {
  readonly type: "field" | "file";
  readonly value?: unknown;
  readonly filename?: string;
  readonly mimetype?: string;
  /** The content of a file, unless the app's `onFile` has read it. */
  readonly _buf?: Buffer | null;
}

export function isPart(value: unknown): value is Part {
  if (!isPlainObject(value) || (value.type !== "field" && value.type !== "file")) return false;
  // A part is listed in its own `fields`. A client cannot send such a cycle.
  const listed = Object(value.fields)[String(value.fieldname)];
  return listed === value || (Array.isArray(listed) && listed.includes(value));
}

/** The text of a part that is not a file. Any other value is returned as it is. */
export function textOfPart(value: unknown): unknown {
  return isPart(value) && value.type === "field" ? value.value : value;
}

/** Whether a value is what a browser sends for a file input in which no file was chosen. */
export function isEmptyUpload(value: unknown): boolean {
  if (value instanceof Uint8Array) return value.length === 0;
  if (value instanceof File) return value.size === 0 && value.name === "";
  return isPart(value) && value.type === "file" && !value.filename && !value._buf?.length;
}

/** Gives an upload the class that the schema asks for. */
export function coerceUpload(value: unknown, shape: Shape): unknown {
  const part = isPart(value) ? value : undefined;
  const bytes = part ? part._buf : value;
  if (!(bytes instanceof Uint8Array)) return part?.value ?? value;
  if (accepts(shape, "buffer")) return bytes;
  if (!accepts(shape, "file")) return value;
  return new File([bytes as Uint8Array<ArrayBuffer>], part?.filename ?? "upload", {
    type: part?.mimetype ?? "",
  });
}
