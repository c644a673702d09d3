import type { Render } from "./render.ts";

/** What @fastify/csrf-protection and @fastify/helmet add to a reply. */
interface GuardedReply {
  generateCsrf?(): string;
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

/** The request's CSRF token, made once however many renders print it. `undefined` without the plugin. */
export function csrfTokenOf(render: Render): string | undefined {
  const reply = replyOf(render);
  if (typeof reply?.generateCsrf !== "function") return undefined;
  if (!tokens.has(reply)) tokens.set(reply, reply.generateCsrf());
  return tokens.get(reply);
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
