import { Readable } from "node:stream";
import type { FastifyInstance, FastifyReply } from "fastify";
import { checkOptions } from "../errors/check-options.ts";
import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import type { Page } from "../rendering/page.ts";
import { digest, fingerprint, identityOf } from "./etag.ts";
import { interceptSend } from "./intercept-send.ts";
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
  readonly lastModified?: Date | string | number | null | undefined;
  /** Whether shared caches may keep the response. */
  readonly public?: boolean | undefined;
}

const CONDITION = Symbol("condition");

type Holder = FastifyReply & { [CONDITION]?: Condition | undefined };

/** The validators of one response. They are settled when it is known what will be sent. */
class Condition {
  identity: string | undefined;
  private readonly send: FastifyReply["send"];
  private readonly reply: Holder;
  private readonly data: string;
  private readonly modified: Date | undefined;
  private readonly audience: string;

  constructor(reply: FastifyReply, options: FreshWhenOptions) {
    checkOptions(options, ["etag", "lastModified", "public"], "freshWhen");
    this.reply = reply;
    this.send = reply.send;
    this.modified = toDate(options.lastModified);
    this.data = `${fingerprint(options.etag)}\n${this.modified?.getTime()}`;
    this.audience = options.public ? "public" : "private";
  }

  private get etag(): string {
    return `"${digest(`${this.data}\n${this.identity ?? this.reply.getHeader("content-type")}`)}"`;
  }

  get isMet(): boolean {
    const { "if-none-match": tags, "if-modified-since": since } = this.reply.request.headers;
    if (tags !== undefined) return tags.trim() === "*" || tags.includes(this.etag);
    return this.modified !== undefined && Date.parse(since ?? "") >= Date.parse(this.modified.toUTCString());
  }

  setHeaders(): void {
    const { reply, modified } = this;
    reply[CONDITION] = undefined;
    reply.header("etag", `W/${this.etag}`);
    if (modified) reply.header("last-modified", modified.toUTCString());
    if (!reply.hasHeader("cache-control"))
      reply.header("cache-control", `max-age=0, ${this.audience}, must-revalidate`);
  }

  sendNotModified(unread: readonly unknown[]): FastifyReply {
    const { reply } = this;
    for (const source of unread) if (source instanceof Readable) source.destroy();
    this.setHeaders();
    reply.removeHeader("content-type");
    // A policy with a new nonce would block the scripts of the page that the client has.
    for (const name of ["content-security-policy", "content-security-policy-report-only"]) {
      // Older versions of Fastify leave a header that was set on the raw response, as Helmet's are.
      if (String(reply.getHeader(name)).includes("'nonce-")) reply.removeHeader(name).raw.removeHeader(name);
    }
    return this.send.call(reply.code(304));
  }
}

/** Gives the replies of a scope `freshWhen`. */
export function addFreshWhen(app: FastifyInstance): void {
  app.decorateReply("freshWhen", freshWhen);
}

export function freshWhen(this: FastifyReply, options: FreshWhenOptions): FastifyReply {
  let condition: Condition;
  try {
    condition = new Condition(this, options);
  } catch (error) {
    throw forErrorHandler(error, this);
  }
  const says = options.etag !== undefined || (options.lastModified ?? undefined) !== undefined;
  if (!says || (this.request.method !== "GET" && this.request.method !== "HEAD")) return this;
  const holder = this as Holder;
  holder[CONDITION] = condition;
  // The headers wait for the payload, so that no error page or redirect is cached under them.
  interceptSend(this, (payload, send) => {
    if (payload instanceof Error) holder[CONDITION] = undefined;
    if (holder[CONDITION] === condition && this.statusCode === 200) {
      if (condition.isMet) return condition.sendNotModified([payload]);
      condition.setHeaders();
    }
    return send(payload);
  });
  return this;
}

/** Sends a 304 in place of a page that the client has already, and tells whether it did. */
export function answerIfFresh(reply: FastifyReply, page: Page, status: Status | undefined): boolean {
  const condition = (reply as Holder)[CONDITION];
  if (!condition) return false;
  condition.identity = identityOf(page);
  if (statusCodeOf(status ?? reply.statusCode) !== 200 || !condition.isMet) return false;
  condition.sendNotModified(Object.values(page.render.assigns));
  return true;
}

function toDate(time: FreshWhenOptions["lastModified"]): Date | undefined {
  if (time === undefined || time === null) return undefined;
  const date = new Date(time);
  if (!Number.isNaN(date.getTime())) return date;
  throw invalidArgument(`lastModified must be a date, but is ${describe(time)}.`);
}
