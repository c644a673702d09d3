import { STATUS_CODES } from "node:http";
import type { FastifyReply } from "fastify";
import { ViewError } from "../../errors/view-error.ts";
import { hasErrorHandlerLeft } from "../patches/error-stage.ts";
import { maskError } from "../patches/mask-error.ts";

/** Where an app keeps the function that makes its error page for development, if it has asked for one. */
export const ERROR_PAGE = Symbol("error page");

type WithErrorPage = { [ERROR_PAGE]?: (error: ViewError, reply: FastifyReply) => string };

const PUBLIC_MESSAGE = "The page could not be rendered.";

/**
 * Prepares a render's error for Fastify's error handling. Its message holds paths and source, which
 * belong in the log and never in a response by accident.
 *
 * In production the error handler gets a stand-in, with the real error as its `cause`. Elsewhere it
 * gets the real one, and the stand-in takes its place only if it is sent as it is.
 */
export function forErrorHandler(error: unknown, reply: FastifyReply): unknown {
  if (!(error instanceof ViewError)) return error;
  const standIn = standInFor(error);
  if (!hasErrorHandlerLeft(reply)) {
    reply.log.error({ err: error }, "A page failed to render, and no error handler is left");
    return standIn;
  }
  if (process.env.NODE_ENV === "production") return standIn;
  maskError(reply, error, () => errorPageFor(error, reply) ?? standIn);
  return Object.assign(error, responseFieldsOf(error));
}

/**
 * Prepares the error of a render that has no reply, but whose caller may be a handler. The result has
 * the class, the fields and the stack of the real error, which is its `cause`, and a message without source.
 */
export function withPublicMessage(error: unknown): unknown {
  if (!(error instanceof ViewError)) return error;
  const standIn = Object.setPrototypeOf(standInFor(error), Object.getPrototypeOf(error));
  // The added fields are not enumerable, so an error handler that spreads the error sends no path.
  for (const key of Object.getOwnPropertyNames(error)) {
    if (key === "message" || key === "cause") continue;
    Object.defineProperty(standIn, key, {
      value: Reflect.get(error, key),
      writable: true,
      configurable: true,
    });
  }
  return standIn;
}

function standInFor(error: ViewError): ViewError {
  const fields = responseFieldsOf(error);
  const { statusCode = 500 } = fields;
  const message = (statusCode < 500 && STATUS_CODES[statusCode]) || PUBLIC_MESSAGE;
  return Object.assign(new ViewError(error.code, message, { cause: error }), fields);
}

function errorPageFor(error: ViewError, reply: FastifyReply): string | undefined {
  const page = (reply.server as WithErrorPage)[ERROR_PAGE];
  if (!page || !reply.request.headers.accept?.includes("text/html")) return undefined;
  if (reply.statusCode < 400) reply.code(500);
  return page(error, reply);
}

/** The fields of an error from which Fastify makes the response. */
interface ResponseFields {
  statusCode?: number;
  status?: number;
  headers?: object;
}

/** A template may throw what a handler would, such as a 404 for a record that is not there. */
function responseFieldsOf(error: unknown): ResponseFields {
  if (typeof error !== "object" || error === null) return {};
  const fields = error instanceof ViewError ? responseFieldsOf(error.cause) : {};
  const { statusCode, status, headers } = error as Record<string, unknown>;
  if (isErrorStatus(status)) Object.assign(fields, { status, statusCode: status });
  if (isErrorStatus(statusCode)) fields.statusCode = statusCode;
  if (typeof headers === "object" && headers !== null) fields.headers = headers;
  return fields;
}

function isErrorStatus(status: unknown): status is number {
  return typeof status === "number" && status >= 400 && status < 600;
}
