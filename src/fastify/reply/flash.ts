import type { FastifyReply } from "fastify";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { effectsOf, type TotalEffects } from "../../rendering/effects.ts";
import type { HelperSet } from "../../rendering/helper-set.ts";
import type { Page } from "../../rendering/page.ts";
import type { Flash } from "../../rendering/view-request.ts";
import { entryOf } from "../../support/entry-of.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { type Messages, pendingTypesOf, readAhead, withFlash } from "../patches/flash-store.ts";

/**
 * Messages for the next page that the visitor sees, by type.
 *
 * @example
 * const flash: FlashMessages = { notice: "Saved", alert: ["The file was too large", "It was left out"] };
 */
export type FlashMessages = Readonly<Record<string, string | readonly string[] | null | undefined>>;

/** The messages that each reply has taken. A reply that found none is not in here. */
const taken = new WeakMap<FastifyReply, Flash>();

/** Checks some messages now, and returns the function that puts them in the session. */
export function flashWriter(reply: FastifyReply, messages: FlashMessages): () => void {
  if (!isPlainObject(messages))
    throw invalidArgument(
      `flash must be an object such as { notice: "Saved" }, but is ${describe(messages)}.`,
    );
  const request = withFlash(reply)?.request;
  if (!request) {
    throw invalidArgument(
      "flash needs @fastify/flash. Register a session plugin and then @fastify/flash, before this route.",
    );
  }
  const lists = Object.entries(messages).map(([type, given]) => [type, [given ?? []].flat()] as const);
  for (const [type, list] of lists) {
    if (list.some((message) => typeof message !== "string"))
      throw invalidArgument(`flash.${type} must be a string or strings, but is ${describe(messages[type])}.`);
  }
  if (!request.session) {
    throw invalidArgument(
      "flash needs a session, and this request has none. To sign a user out and leave a message, " +
        "call session.regenerate() in place of session.destroy().",
    );
  }
  return () => {
    for (const [type, list] of lists) if (list.length > 0) request.flash(type, list);
  };
}

/** Takes the visitor's messages out of the session, once for a reply. It is `undefined` if there are none. */
export function takeFlash(reply: FastifyReply): Flash | undefined {
  const source = withFlash(reply);
  if (!source || taken.has(reply) || pendingTypesOf(source).length === 0) return taken.get(reply);
  if (reply.raw.headersSent) {
    reply.log.warn(
      "flash is read after the page has started to stream, when the session cannot change. The messages " +
        "are kept for the next page. Name flash in a template or a helper, so that it is read in time.",
    );
    return undefined;
  }
  const flash: Record<string, string> = Object.create(null);
  for (const [type, messages] of Object.entries(source.flash() as Messages))
    if (messages.length > 0) flash[type] = messages.map(textOf).join("\n");
  taken.set(reply, flash);
  forbidStoring(reply);
  return flash;
}

export function hasTakenFlash(reply: FastifyReply): boolean {
  return taken.has(reply);
}

/**
 * Takes the messages that a page may show, and tells whether there are any. A streamed page may
 * come to them after the session was saved, and a page that gets a 304 never does.
 */
export function prepareFlash(reply: FastifyReply, page: Page): boolean {
  const source = withFlash(reply);
  const pending = source ? pendingTypesOf(source) : [];
  if (!source || pending.length === 0) return taken.has(reply);
  const { finder, helpers, assigns } = page.render;
  const uses = [page.template, page.layout ?? page.template].map((template) => {
    const effects = effectsOf(template, finder, helpers);
    return entryOf(knownUses, effects, () => useIn(effects, helpers));
  });
  const types = pending.filter((type) => uses.some((use) => use.types.has(type) || use.types.has(undefined)));
  if (types.length > 0) {
    readAhead(source, types);
    forbidStoring(reply);
  } else if (helpers.isFallback("flash") && !("flash" in assigns) && uses.some((use) => use.hasHelper))
    takeFlash(reply);
  return types.length > 0 || taken.has(reply);
}

/** How the code of a page may read messages. */
interface FlashUse {
  readonly hasHelper: boolean;
  /** What it passes to the plugin's `reply.flash`. `undefined` stands for any type. */
  readonly types: ReadonlySet<string | undefined>;
}

const knownUses = new WeakMap<TotalEffects, FlashUse>();

function useIn({ parts, names, calls }: TotalEffects, helpers: HelperSet): FlashUse {
  const code = [
    ...parts.map(({ template }) => template?.source.text),
    ...[...names, ...calls]
      .map((name) => helpers.appHelper(name))
      .filter((each) => typeof each === "function"),
  ].join("\n");
  const direct = code.matchAll(/\breply[!?]?\.flash\(\s*(?:["']([^"'\\]+)["']\s*\))?/g);
  return {
    hasHelper: names.includes("flash") || /\b(?:view|this)\.flash\b/.test(code),
    types: new Set(Array.from(direct, ([, type]) => type)),
  };
}

/** A message is for one visitor and one visit, whatever the route allows for the rest of the page. */
function forbidStoring(reply: FastifyReply): void {
  reply.header("cache-control", "no-store");
}

function textOf(message: unknown): string {
  return isPlainObject(message) ? JSON.stringify(message) : String(message);
}
