import type { Readable } from "node:stream";
import type { FastifyInstance, FastifyRequest, preValidationHookHandler, RouteOptions } from "fastify";
import { ViewError } from "../errors/view-error.ts";
import { forErrorHandler } from "../fastify/public-error.ts";
import { nestFields } from "./nest-fields.ts";
import { formOf } from "./params.ts";

const URL_ENCODED = "application/x-www-form-urlencoded";

/** Fastify keeps the parser for `*` under an empty key. No string asks for that, but a pattern is sought by its text. */
const CATCH_ALL: RegExp = Object.assign(/^/, { toString: () => "" });

/** Has routes take forms: parsed, unless the app has a parser for them, and nested before the schema sees them. */
export class FormSupport {
  private readonly scopes = new Set<FastifyInstance>();

  constructor(app: FastifyInstance) {
    // Only by then is it known which parsers the app has. Of all kinds, a catch-all comes last.
    app.addHook("onReady", async () => {
      for (const scope of this.scopes) {
        if (![URL_ENCODED, CATCH_ALL].some((type) => scope.hasContentTypeParser(type)))
          scope.addContentTypeParser("*", parse);
      }
    });
  }

  add(scope: FastifyInstance, options: RouteOptions): void {
    if (options.method === "GET") return;
    this.scopes.add(scope);
    options.config = { ...options.config, forms: true };
    options.preValidation = [nest, options.preValidation ?? []].flat();
  }
}

const nest: preValidationHookHandler = (request, reply, done) => {
  try {
    const { _method, ...fields } = formOf(request) ?? {};
    // Without `_method`, a strict schema sees what it would with the real verb.
    if (_method !== undefined || Object.keys(fields).length > 0) request.body = fields;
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
    throw new errorCodes.FST_ERR_CTP_INVALID_MEDIA_TYPE();
  }
  const chunks: Buffer[] = [];
  let size = 0;
  // The socket must outlive a refusal, to carry it.
  for await (const chunk of payload.iterator({ destroyOnReturn: false })) {
    const bytes = Buffer.from(chunk);
    size += bytes.length;
    if (size > bodyLimit) {
      const error = new ViewError("AV_LIMIT", `A form may have ${bodyLimit} bytes at most.`);
      throw Object.assign(error, { statusCode: 413 });
    }
    // A client that sends a byte at a time must not cost a buffer for each.
    if (chunks.push(bytes) > 1000) chunks.push(Buffer.concat(chunks.splice(0)));
  }
  // The ampersand keeps a question mark at the start of the body from being dropped.
  return nestFields(new URLSearchParams(`&${Buffer.concat(chunks)}`));
}
