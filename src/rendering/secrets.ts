import { entryOf } from "../lookup/entry-of.ts";
import type { Render } from "./render.ts";

/** What @fastify/csrf-protection adds to a reply. */
export interface TokenSource {
  generateCsrf(...args: unknown[]): string;
}

/** A reply that may have that, and the nonces of @fastify/helmet. */
interface GuardedReply extends Partial<TokenSource> {
  readonly cspNonce?: { readonly script?: string; readonly style?: string };
}

/** The field of a form in which @fastify/csrf-protection looks for the token. */
export const CSRF_FIELD = "_csrf";

/** The helpers that may print a CSRF token. Making one may set a cookie, which a stream must do first. */
export const CSRF_HELPERS: readonly string[] = [
  "formWith",
  "formFor",
  "formTag",
  "buttonTo",
  "csrfMetaTags",
  "csrfToken",
];

const replyOf = ({ exchange }: Render): GuardedReply | undefined =>
  exchange?.reply as GuardedReply | undefined;

const tokens = new WeakMap<object, string>();

export function tokenSourceOf(render: Render): TokenSource | undefined {
  const reply = replyOf(render);
  return typeof reply?.generateCsrf === "function" ? (reply as TokenSource) : undefined;
}

/** The request's CSRF token, made once however many renders print it. `undefined` without the plugin. */
export function csrfTokenOf(render: Render): string | undefined {
  const reply = tokenSourceOf(render);
  return reply && entryOf(tokens, reply, () => reply.generateCsrf());
}

/** The token that helpers print, if one has asked for it. */
export function printedTokenOf(render: Render): string | undefined {
  const reply = replyOf(render);
  return reply && tokens.get(reply);
}

/** The request's Content-Security-Policy nonce. `undefined` without one. */
export function nonceOf(render: Render, kind: "script" | "style"): string | undefined {
  return replyOf(render)?.cspNonce?.[kind];
}
