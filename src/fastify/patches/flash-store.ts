import type { FastifyReply } from "fastify";

/** Messages by type, as @fastify/flash keeps them. */
export type Messages = Record<string, unknown[]>;

/** What @fastify/flash and a session plugin add to a reply and its request. */
export interface FlashReply {
  flash(type?: string): Messages | unknown[];
  readonly request: {
    flash(type: string, messages: readonly string[]): number;
    readonly session?: { get(key: string): unknown } | null;
  };
}

/** It is `undefined` without the plugin. */
export function withFlash(reply: FastifyReply): FlashReply | undefined {
  const candidate = reply as unknown as FlashReply;
  return typeof candidate.flash === "function" ? candidate : undefined;
}

/**
 * The types that have messages in the session. The plugin cannot tell without writing to the session,
 * which would give every visitor a stored session and a cookie.
 */
export function pendingTypesOf({ request }: FlashReply): string[] {
  const messages = (request.session?.get("flash") ?? {}) as Messages;
  return Object.keys(messages).filter((type) => messages[type]?.length);
}

/** Takes some types of messages from the session now, and has `reply.flash` give them later. */
export function readAhead(reply: FlashReply, types: readonly string[]): void {
  const read = reply.flash.bind(reply);
  const held = new Map(types.map((type) => [type, read(type) as unknown[]]));
  const take = (type: string): unknown[] => {
    const messages = held.get(type) ?? [];
    held.delete(type);
    return pendingTypesOf(reply).includes(type) ? messages.concat(read(type)) : messages;
  };
  const allTypes = (): string[] => [...new Set([...held.keys(), ...pendingTypesOf(reply)])];
  const flash: FlashReply["flash"] = (type) =>
    type ? take(type) : Object.fromEntries(allTypes().map((each) => [each, take(each)]));
  reply.flash = flash;
}
