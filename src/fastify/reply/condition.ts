import type { FastifyReply } from "fastify";
import { Engine } from "../../engine/engine.ts";
import type { Page } from "../../rendering/page.ts";
import { mayPrintToken } from "../../rendering/secrets.ts";
import { ReplyTokens, type TokenBinding } from "./csrf.ts";
import { digest, identityOf } from "./etag.ts";
import { varyBy } from "./negotiate.ts";
import { evaluatePreconditions, heldTag } from "./preconditions.ts";

/** What `freshWhen` was told. */
export interface Dependencies {
  readonly fingerprint: string;
  readonly modified: Date | undefined;
  readonly isPublic: boolean;
}

/**
 * The validators of one response. They are settled when it is known what will be sent.
 *
 * A copy that may hold a CSRF token is good only while the visitor keeps their secret. Such a copy gets a
 * private tag, which covers the secret. Any other copy gets the shared tag, which is the same for everyone.
 */
export class Condition {
  /** The status that the request's conditions call for, once they have been evaluated. */
  status: 200 | 304 | 412 | undefined = undefined;
  private readonly reply: FastifyReply;
  private readonly dependencies: Dependencies;
  private identity: string | undefined = undefined;
  private mayPrintToken = false;
  private confirmedTag: string | undefined = undefined;
  private readonly headersSet: string[] = [];

  constructor(reply: FastifyReply, dependencies: Dependencies) {
    this.reply = reply;
    this.dependencies = dependencies;
  }

  /** Says that the response is a page, whose templates the tags then cover. */
  cover(page: Page): void {
    this.identity = identityOf(page);
    this.mayPrintToken = mayPrintToken(page);
    this.status = undefined;
  }

  evaluate(): 200 | 304 | 412 {
    if (this.status !== undefined) return this.status;
    const { headers } = this.reply.request;
    const { binding, sharedTag, mayPrintToken } = this;
    const isLasting = binding?.owner !== undefined && !(binding.mayLapse && mayPrintToken);
    const tags = isLasting ? [this.privateTag(binding), sharedTag] : [sharedTag];
    const { modified } = this.dependencies;
    this.confirmedTag = heldTag(headers, tags);
    this.status = evaluatePreconditions(headers, { tags, modified, trustsDate: !mayPrintToken });
    return this.status;
  }

  /** This avoids `reply.code`, after which an error handler's redirect would keep the status and not be a 302. */
  setStatus(): void {
    this.reply.raw.statusCode = this.evaluate();
  }

  /** Sets the headers that a 200 and its 304 have in common. */
  setHeaders(): void {
    const { reply } = this;
    const { modified, isPublic } = this.dependencies;
    this.set("etag", `W/${(this.status === 304 && this.confirmedTag) || this.newTag}`);
    if (modified) {
      const now = new Date();
      this.set("last-modified", (modified > now ? now : modified).toUTCString());
      // Node caches its own Date header, which may then be earlier than Last-Modified.
      if (now.getTime() - modified.getTime() < 2000) this.set("date", now.toUTCString());
    }
    if (!reply.hasHeader("cache-control"))
      this.set("cache-control", `max-age=0, ${isPublic ? "public" : "private"}, must-revalidate`);
    // @fastify/compress adds this only when it has a body to compress. It looks for the name in lower case.
    if (typeof Reflect.get(reply, "compress") === "function") varyBy(reply, "accept-encoding");
  }

  /** Takes back all that was set, because the response has failed. */
  withdraw(): void {
    for (const name of this.headersSet) this.reply.removeHeader(name);
    if (this.reply.statusCode === this.status) this.reply.raw.statusCode = 200;
  }

  private set(name: string, value: string): void {
    this.headersSet.push(name);
    this.reply.header(name, value);
  }

  private get binding(): TokenBinding | undefined {
    return ReplyTokens.of(this.reply, Engine.of(this.reply.server.views).settings)?.binding;
  }

  /** A route may make a token without the helpers. A response that it marks as public is assumed to have none. */
  private get newTag(): string {
    const { binding } = this;
    const mayHoldToken = binding?.isPrinted || (binding?.owner !== undefined && !this.dependencies.isPublic);
    return mayHoldToken ? this.privateTag(binding) : this.sharedTag;
  }

  private get sharedTag(): string {
    const { fingerprint, modified } = this.dependencies;
    this.identity ??= String(this.reply.getHeader("content-type"));
    return `"${digest(`${fingerprint}\n${modified?.getTime()}\n${this.identity}`)}"`;
  }

  private privateTag({ owner }: TokenBinding): string {
    return `"${digest(`${this.sharedTag}\n${owner}`)}"`;
  }
}
