import type { Readable } from "node:stream";
import type { FastifyInstance, FastifyRequest, preValidationHookHandler, RouteOptions } from "fastify";
import { noteZone } from "../../helpers/forms/parsing/form-zone.ts";
import { nestFields, refusal } from "../controller/nest-fields.ts";
import { flatFormOf, markNested } from "../controller/params.ts";
import { zoneOfRequest } from "../controller/schema-names.ts";
import { hasCatchAllParser } from "../patches/catch-all-parser.ts";
import { keepFlatUploads } from "../patches/flat-uploads.ts";
import { forErrorHandler } from "../reply/public-error.ts";
import { coerceForRoute, coerceQuery, restoreNulls } from "./form-schema.ts";
import { checkMethod } from "./method-override.ts";
import { explainFailedUpload, isMultipart } from "./multipart-modes.ts";
import { bodyFromHost, wasRead } from "./peek-body.ts";

const URL_ENCODED = "application/x-www-form-urlencoded";

/** Lets routes accept forms. It parses them unless the app has a parser, and nests their fields before validation. */
export class FormSupport {
  private readonly scopes = new Set<FastifyInstance>();

  constructor(app: FastifyInstance) {
    // The app's parsers are known only when it is ready. Fastify tries a catch-all parser last.
    app.addHook("onReady", async () => {
      for (const scope of this.scopes) {
        if (!scope.hasContentTypeParser(URL_ENCODED) && !hasCatchAllParser(scope))
          scope.addContentTypeParser("*", parse);
      }
    });
  }

  add(scope: FastifyInstance, options: RouteOptions): void {
    if (
      options.schema?.querystring &&
      [options.method].flat().some((verb) => verb === "GET" || verb === "HEAD")
    )
      options.preValidation = [coerceQuery, options.preValidation ?? []].flat();
    if (options.method === "GET") return;
    this.scopes.add(scope);
    options.config = { ...options.config, forms: true };
    options.preValidation = [nest, options.preValidation ?? []].flat();
    if (options.schema?.body) options.preHandler = [restoreNulls, options.preHandler ?? []].flat();
  }
}

/** The forms that `parse` made, which are nested already. */
const parsed = new WeakSet<object>();

function nestedFormOf(request: FastifyRequest): Record<string, unknown> | undefined {
  const body = request.body as Record<string, unknown>;
  if (parsed.has(body)) return body;
  const fields = flatFormOf(request);
  return fields && nestFields(fields);
}

const nest: preValidationHookHandler = (request, reply, done) => {
  try {
    if (isMultipart(request)) {
      explainFailedUpload(request, reply);
      if (request.body) keepFlatUploads(request, request.body);
    }
    const form = nestedFormOf(request);
    if (form) {
      const { _method, ...fields } = form;
      checkMethod(request, _method);
      // Without `_method`, a strict schema sees what it would with the real verb.
      request.body = coerceForRoute(request, fields);
      noteZone(Object(request.body), zoneOfRequest(request));
      markNested(request);
    }
  } catch (error) {
    return done(forErrorHandler(error, reply) as Error);
  }
  done();
};

/** To every other route and type, it behaves as if there were no parser. */
async function parse(request: FastifyRequest, payload: Readable): Promise<unknown> {
  if (request.is404) return undefined;
  const { config, bodyLimit } = request.routeOptions;
  const type = request.headers["content-type"]?.split(";", 1)[0]?.trim().toLowerCase();
  if (!config.forms || type !== URL_ENCODED) {
    const { errorCodes } = await import("fastify");
    const error = new errorCodes.FST_ERR_CTP_INVALID_MEDIA_TYPE();
    if (config.forms && isMultipart(request))
      error.message += ': register @fastify/multipart, with attachFieldsToBody: true or "keyValues"';
    throw error;
  }
  const source = wasRead(request.raw) ? bodyFromHost(request.raw) : undefined;
  if (Number(request.headers["content-length"]) > bodyLimit) throw tooLarge(bodyLimit);
  if (typeof source === "object") return source;
  // The ampersand keeps a question mark at the start of the body from being dropped.
  const form = nestFields(new URLSearchParams(`&${source ?? (await readText(payload, bodyLimit))}`));
  parsed.add(form);
  return form;
}

async function readText(payload: Readable, bodyLimit: number): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  // The socket must stay open after a refusal, so that the error response can be sent.
  for await (const chunk of payload.iterator({ destroyOnReturn: false })) {
    const bytes = Buffer.from(chunk);
    size += bytes.length;
    if (size > bodyLimit) throw tooLarge(bodyLimit);
    // A client that sends a byte at a time must not cost a buffer for each.
    if (chunks.push(bytes) > 1000) chunks.push(Buffer.concat(chunks.splice(0)));
  }
  return Buffer.concat(chunks).toString();
}

function tooLarge(bodyLimit: number): Error {
  return refusal(413, "AV_LIMIT", `A form may have ${bodyLimit} bytes at most.`);
}
