import { STATUS_CODES } from "node:http";
import type { FastifyReply } from "fastify";
import { ViewError } from "../errors/view-error.ts";
import { interceptSend } from "./intercept-send.ts";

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
  const statusCode = statusOf(error) ?? statusOf(error.cause);
  const message = (statusCode && statusCode < 500 && STATUS_CODES[statusCode]) || PUBLIC_MESSAGE;
  const standIn = new ViewError(error.code, message, { cause: error });
  if (statusCode !== undefined) Object.assign(standIn, { statusCode });
  if (process.env.NODE_ENV === "production") return standIn;

  if (statusCode !== undefined) Object.assign(error, { statusCode });
  let handled = false;
  interceptSend(reply, (payload, send) => {
    const leaks = payload === error && handled;
    handled ||= payload === error;
    return send(leaks ? (errorPageFor(error, reply) ?? standIn) : payload);
  });
  return error;
}

function errorPageFor(error: ViewError, reply: FastifyReply): string | undefined {
  const page = (reply.server as WithErrorPage)[ERROR_PAGE];
  if (!page || !reply.request.headers.accept?.includes("text/html")) return undefined;
  if (reply.statusCode < 400) reply.code(500);
  return page(error, reply);
}

/** A template may throw what a handler would, such as a 404 for a record that is not there. */
function statusOf(cause: unknown): number | undefined {
  const status = (cause as { statusCode?: unknown } | null | undefined)?.statusCode;
  return typeof status === "number" && status >= 400 && status < 600 ? status : undefined;
}
