import { Readable } from "node:stream";
import type { FastifyInstance, FastifyReply, onErrorHookHandler, onSendHookHandler } from "fastify";
import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { TimeValue } from "../../helpers/dates/moment.ts";
import { closeSource } from "../../output/close-source.ts";
import type { Page } from "../../rendering/page.ts";
import { isOn } from "../../support/switch.ts";
import { readTime, validDate } from "../../support/time.ts";
import { Condition, type Dependencies } from "./condition.ts";
import { fingerprint } from "./etag.ts";
import { hasTakenFlash, prepareFlash } from "./flash.ts";
import { forErrorHandler } from "./public-error.ts";
import { type Status, statusCodeOf } from "./status.ts";

/**
 * What a response depends on, besides its templates, format, locale and variant.
 *
 * @example
 * reply.freshWhen({ etag: post, lastModified: post.updatedAt }).render("posts/show", { post });
 */
export interface FreshWhenOptions {
  /** Anything that changes when the response does. An object counts by its `cacheKey()`, else by its JSON. */
  readonly etag?: unknown;
  readonly lastModified?: TimeValue | null | undefined;
  /** Whether shared caches may keep the response. */
  readonly public?: boolean | undefined;
}

const CONDITION = Symbol("condition");

type Holder = FastifyReply & { [CONDITION]?: Condition | null };

/** Gives the replies of a scope `freshWhen`, with the hooks that it needs. */
export function addFreshWhen(app: FastifyInstance): void {
  app.decorateReply(CONDITION, null);
  app.decorateReply("freshWhen", freshWhen);
  app.addHook("onSend", applyCondition);
  app.addHook("onError", dropCondition);
}

function freshWhen(this: FastifyReply, options: FreshWhenOptions): FastifyReply {
  let dependencies: Dependencies;
  try {
    checkOptions(options, ["etag", "lastModified", "public"], "freshWhen");
    const modified = toDate(options.lastModified);
    dependencies = { fingerprint: fingerprint(options.etag), modified, isPublic: isOn(options.public) };
  } catch (error) {
    throw forErrorHandler(error, this);
  }
  const hasValidator = options.etag !== undefined || dependencies.modified !== undefined;
  // With any other method, the action makes its change whatever the conditions say.
  const isRead = this.request.method === "GET" || this.request.method === "HEAD";
  if (hasValidator && isRead) (this as Holder)[CONDITION] = new Condition(this, dependencies);
  return this;
}

/** Sends a 304 or a 412 in place of a page, if the request's conditions call for one, and tells whether it did. */
export function answerIfFresh(reply: FastifyReply, page: Page, status: Status | undefined): boolean {
  const condition = (reply as Holder)[CONDITION];
  if (!condition || statusCodeOf(status ?? reply.statusCode) !== 200) return false;
  if (prepareFlash(reply, page)) {
    (reply as Holder)[CONDITION] = null;
    return false;
  }
  condition.cover(page);
  if (condition.evaluate() === 200) return false;
  condition.setStatus();
  reply.send("");
  return true;
}

/** The headers wait for the payload, so that no error page or redirect is cached under them. */
const applyCondition: onSendHookHandler = (request, reply, payload, done) => {
  const condition = (reply as Holder)[CONDITION];
  if (!condition || hasTakenFlash(reply)) return done();
  const intended = payload instanceof Response ? payload.status : reply.statusCode;
  if (intended !== 200 && intended !== condition.status) return done();
  const status = condition.evaluate();
  if (status !== 412) condition.setHeaders();
  if (status === 200) return done();
  // Fastify copies the headers of a Response only when it sends its body.
  if (status === 304 && payload instanceof Response)
    for (const [name, value] of payload.headers) reply.header(name, value);
  closeSource(payload instanceof Response ? payload.body : payload);
  condition.setStatus();
  removeContentHeaders(reply);
  // Fastify's own HEAD routes fail on null, and give an empty string a Content-Length that is not the page's.
  done(null, request.method === "HEAD" ? Readable.from([]) : null);
};

const dropCondition: onErrorHookHandler = (_request, reply: Holder, _error, done) => {
  reply[CONDITION]?.withdraw();
  reply[CONDITION] = null;
  done();
};

function removeContentHeaders(reply: FastifyReply): void {
  for (const name of ["content-type", "content-length", "content-encoding"]) reply.removeHeader(name);
  // A policy with a new nonce would block the scripts of the page that the client has.
  for (const name of ["content-security-policy", "content-security-policy-report-only"]) {
    // Older versions of Fastify leave a header that was set on the raw response, as Helmet's are.
    if (String(reply.getHeader(name)).includes("'nonce-")) reply.removeHeader(name).raw.removeHeader(name);
  }
}

function toDate(time: FreshWhenOptions["lastModified"]): Date | undefined {
  if (time === undefined || time === null) return undefined;
  const date = readTime(time)?.date ?? (typeof time === "string" ? validDate(time) : undefined);
  if (date) return date;
  throw invalidArgument(`lastModified must be a date, but is ${describe(time)}.`);
}
