import type { FastifyRequest } from "fastify";
import { noteZone } from "../../helpers/forms/parsing/form-zone.ts";
import { isFields } from "../../helpers/forms/parsing/sent-rows.ts";
import type { Params } from "../../rendering/view-request.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { paramsIn, parsePattern } from "../../urls/url-pattern.ts";
import { CheckedPart, type OnRefused } from "./checked-part.ts";
import { type Field, fieldsOf, nestFields } from "./nest-fields.ts";
import { zoneOfRequest } from "./schema-names.ts";

/** The requests whose form was nested before its schema saw it. */
const nested = new WeakSet<FastifyRequest>();

export function markNested(request: FastifyRequest): void {
  nested.add(request);
}

/** The path wins over the body, and the body over the query. But no value gets past a schema that checks its name. */
export function paramsOf(request: FastifyRequest, onRefused: OnRefused = "throw"): Params {
  const params = mergeParts(request, onRefused);
  noteZone(params, zoneOfRequest(request));
  return params;
}

function mergeParts(request: FastifyRequest, onRefused: OnRefused): Params {
  const path = request.params as Params;
  if (isBare(request)) return { ...path };
  const query = isFields(request.query) ? request.query : {};
  const body = isFields(request.body) ? request.body : {};
  const form = nested.has(request) ? undefined : flatFormOf(request);
  const { schema, url = "" } = request.routeOptions;
  if (schema?.querystring === undefined && schema?.body === undefined && schema?.params === undefined)
    return { ...nestFields(fieldsOf(query, true)), ...(form ? nestFields(form) : body), ...path };

  const inQuery = CheckedPart.of(request, "querystring", query);
  const inBody = CheckedPart.of(request, "body", body);
  const inPath = CheckedPart.of(request, "params", path ?? {});
  const nest = (fields: Field[], part: CheckedPart | undefined): Params =>
    part ? part.nest(fields, onRefused) : nestFields(fields);
  const params: Record<string, unknown> = {
    ...admitted(nest(fieldsOf(query, true), inQuery), inQuery, [inBody, inPath]),
    ...admitted(form ? nest(form, inBody) : body, inBody, [inQuery, inPath]),
  };
  // A schema may have removed a parameter of the path, and a client must not fill the gap.
  if (inPath) for (const name of paramsIn(parsePattern(url))) delete params[name];
  return { ...params, ...path };
}

/** Whether a request has neither a body nor a query, as most have. Only its path then holds parameters. */
function isBare({ body, query }: FastifyRequest): boolean {
  if (body !== undefined) return false;
  for (const _name in query as object) return false;
  return true;
}

/** The values of one part, without those that only another part's schema checks, and does not pass. */
function admitted(values: Params, own: CheckedPart | undefined, others: (CheckedPart | undefined)[]): Params {
  const entries = Object.entries(values).flatMap(([name, value]): Field[] => {
    const judge = others.find((part) => part?.checks(name));
    if (!judge || own?.checks(name)) return [[name, value]];
    const checked = judge.recheck(name, value);
    return typeof checked === "object" ? [[name, checked.value]] : [];
  });
  return Object.fromEntries(entries);
}

/** The fields of a request's form, whichever parser has read it. `undefined` if it has none. */
export function flatFormOf({ body, headers }: FastifyRequest): Field[] | undefined {
  const isForm = /^(?:application\/x-www-form-urlencoded|multipart\/form-data)/i.test(
    headers["content-type"] ?? "",
  );
  // A plain object comes from a parser that may nest, such as qs, whose arrays are meant.
  return isForm && isFields(body) ? fieldsOf(body, isPlainObject(body)) : undefined;
}
