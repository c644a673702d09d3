import type { FastifyRequest } from "fastify";
import { isPlainObject } from "../output/plain-object.ts";
import { fieldsOf, nestFields } from "./nest-fields.ts";

/**
 * A request's query, body and path parameters as one object. A client chooses the shape of all that
 * no schema checks.
 *
 * @example
 * class PostsController extends Controller {
 *   declare readonly params: { id: string; post: { title: string } };
 * }
 */
export type Params = Readonly<Record<string, unknown>>;

/** The body wins over the query, so that a query cannot replace what a schema has checked. */
export function paramsOf(request: FastifyRequest): Params {
  const { query, params } = request;
  const body = formOf(request) ?? request.body;
  return {
    ...(isFields(query) && nestFields(fieldsOf(query, true))),
    ...(isFields(body) && body),
    ...(params as object),
  };
}

/** The nested fields of a request's form, whichever parser has read it. `undefined` if it has none. */
export function formOf({ body, headers }: FastifyRequest): Record<string, unknown> | undefined {
  const isForm = /^(?:application\/x-www-form-urlencoded|multipart\/form-data)/i.test(
    headers["content-type"] ?? "",
  );
  // A plain object comes from a parser that may nest, such as qs, whose arrays are meant.
  return isForm && isFields(body) ? nestFields(fieldsOf(body, isPlainObject(body))) : undefined;
}

/** Fastify's own parsers make objects that inherit from one without a prototype. */
function isFields(value: unknown): value is object {
  return isPlainObject(value) || (typeof value === "object" && value !== null && !(value instanceof Object));
}
