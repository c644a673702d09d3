import type { FastifyReply, FastifyRequest } from "fastify";
import { isPart } from "../../helpers/forms/parsing/uploads.ts";
import { CSRF_FIELD } from "../../rendering/secrets.ts";
import { tokenWasRead } from "./csrf-token-of.ts";

export function isMultipart(request: FastifyRequest): boolean {
  return /^multipart\/form-data/i.test(request.headers["content-type"] ?? "");
}

/** The configs of the routes that have been warned about. */
const warned = new WeakSet<object>();

/**
 * Names the mode of @fastify/multipart to use, if a form fails in a way that its mode explains. It cannot be
 * refused at once, because a handler may read the parts itself.
 */
export function explainFailedUpload(request: FastifyRequest, reply: FastifyReply): void {
  const { config, url } = request.routeOptions;
  const isUnread = request.body === undefined;
  if (warned.has(config) || !(isUnread || isPart(Object(request.body)[CSRF_FIELD]))) return;
  reply.raw.once("finish", () => {
    const isExplained = isUnread
      ? reply.statusCode >= 400
      : reply.statusCode === 403 && !tokenWasRead.has(request);
    if (warned.has(config) || !isExplained) return;
    warned.add(config);
    const advice = isUnread
      ? "Its fields were not in request.body, so params, schemas, the CSRF check and forms with errors did not " +
        'see them. Register @fastify/multipart with attachFieldsToBody: true or "keyValues".'
      : "With attachFieldsToBody: true, its CSRF token is in request.body._csrf.value. Register " +
        '@fastify/csrf-protection with getToken: csrfTokenOf, or write attachFieldsToBody: "keyValues".';
    process.emitWarning(`A multipart form for ${url} got a ${reply.statusCode}. ${advice}`, {
      code: "AV_INVALID_OPTION",
    });
  });
}
