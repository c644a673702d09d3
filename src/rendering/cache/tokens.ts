import type { Render } from "../render.ts";
import { type TokenSource, tokenSourceOf } from "../secrets.ts";

const SECRET_ASSIGN = /csrf|xsrf|authenticity_?token|nonce/i;

/** What is shorter, such as the name of a form's field, is no secret. */
const SHORTEST_SECRET = 12;

/** How a token of @fastify/csrf ends: a salt, and 256 or 512 bits in base64url. */
const TOKEN_END = /^[\w-]{8}-(?:[\w-]{42}[AEIMQUYcgkosw048]|[\w-]{85}[AQgw])$/;

const generated = new WeakMap<TokenSource, string[]>();

/** From now on, notes each token that the reply makes. */
export function watchTokens(render: Render): void {
  const reply = tokenSourceOf(render);
  if (!reply || generated.has(reply)) return;
  const tokens: string[] = [];
  const { generateCsrf } = reply;
  generated.set(reply, tokens);
  reply.generateCsrf = (...args) => {
    const token = generateCsrf.apply(reply, args);
    tokens.push(token);
    return token;
  };
}

/** The secrets that the app has handled itself: tokens made while watching, and assigns named like one. */
export function handMadeSecretsOf(render: Render): string[] {
  const reply = tokenSourceOf(render);
  const assigned = Object.keys(render.assigns)
    .filter((name) => SECRET_ASSIGN.test(name))
    .map((name) => render.assigns[name])
    .flatMap((value) => (typeof value === "object" && value ? Object.values(value) : value))
    .filter((value): value is string => typeof value === "string" && value.length >= SHORTEST_SECRET);
  return [...assigned, ...((reply && generated.get(reply)) ?? [])];
}

/** Whether text seems to hold a token, however that got there. A long slug has no capitals. */
export function holdsToken(text: string): boolean {
  const isToken = (end: string): boolean => TOKEN_END.test(end) && /[A-Z]/.test(end);
  const words = text.match(/(?<![\w-])[\w-]{52,}/g) ?? [];
  return words.some((word) => isToken(word.slice(-52)) || isToken(word.slice(-95)));
}
