import type { FastifyRequest, preHandlerHookHandler, preValidationHookHandler } from "fastify";
import { type Coercion, coerce } from "../../helpers/forms/parsing/coerce.ts";
import { ANY } from "../../helpers/forms/parsing/shape.ts";
import { keepSentForm } from "../../rendering/sent-form.ts";
import { entryOf } from "../../support/entry-of.ts";
import { coerceSent, shapeOfPart, zoneOfRequest } from "../controller/schema-names.ts";

type Fields = Record<string, unknown>;

const emptied = new WeakMap<FastifyRequest, [fields: Fields, name: string][]>();

/** Returns a form with the types that the route's schema asks for. Without a schema, it is the form itself. */
export function coerceForRoute(request: FastifyRequest, form: Fields): unknown {
  const shape = shapeOfPart(request, "body");
  if (shape === ANY) return form;
  const how: Coercion = {
    zone: zoneOfRequest(request),
    keepsUnknown: true,
    onNull: (fields, name) => entryOf(emptied, request, () => []).push([fields, name]),
  };
  keepSentForm(request, form);
  return coerce(form, shape, how);
}

/** Coerces what a search form has put in the query. Names with brackets are coerced when `params` nests them. */
export const coerceQuery: preValidationHookHandler = (request, _reply, done) => {
  const query = request.query as Fields;
  for (const [name, sent] of Object.entries(query)) {
    const value = coerceSent(request, "querystring", name, sent);
    if (value === undefined) delete query[name];
    else query[name] = value;
  }
  done();
};

/** For `anyOf: [number, null]`, Fastify's validator turns `null` into 0 to fit the first branch. This undoes that. */
export const restoreNulls: preHandlerHookHandler = (request, _reply, done) => {
  for (const [fields, name] of emptied.get(request) ?? []) if (!fields[name]) fields[name] = null;
  done();
};
