import type { FastifyRequest } from "fastify";
import { textOfPart } from "../../helpers/forms/parsing/uploads.ts";
import { CSRF_FIELD } from "../../rendering/secrets.ts";

/** The headers that @fastify/csrf-protection reads by default, in its order. */
const HEADERS = ["csrf-token", "xsrf-token", "x-csrf-token", "x-xsrf-token"];

/** The requests whose token `csrfTokenOf` has read. If one is refused, the multipart mode is not the cause. */
export const tokenWasRead = new WeakSet<FastifyRequest>();

/**
 * The CSRF token that a request has sent, in a form or a header. Unlike the default of
 * @fastify/csrf-protection, it finds the token of a multipart form with `attachFieldsToBody: true`.
 *
 * @example
 * await app.register(csrf, { getToken: csrfTokenOf });
 */
export function csrfTokenOf(request: FastifyRequest): string | undefined {
  const { body, headers } = request;
  tokenWasRead.add(request);
  const sent = [textOfPart(Object(body)[CSRF_FIELD]), ...HEADERS.map((name) => headers[name])];
  return sent.find((token): token is string => typeof token === "string" && token !== "");
}
