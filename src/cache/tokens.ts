import type { Render } from "../rendering/render.ts";

const SECRET_ASSIGN = /csrf|xsrf|authenticity_?token|nonce/i;

/** What is shorter, such as the name of a form's field, is no secret. */
const SHORTEST_SECRET = 12;

/** How a token of @fastify/csrf ends: a salt, and 256 or 512 bits in base64url. */
const TOKEN_END = /^[\w-]{8}-(?:[\w-]{42}[AEIMQUYcgkosw048]|[\w-]{85}[AQgw])$/;

/** The secrets that the app has handled itself: the assigns that are named like one. */
export function handMadeSecretsOf(render: Render): string[] {
  return Object.keys(render.assigns)
    .filter((name) => SECRET_ASSIGN.test(name))
    .map((name) => render.assigns[name])
    .flatMap((value) => (typeof value === "object" && value ? Object.values(value) : value))
    .filter((value): value is string => typeof value === "string" && value.length >= SHORTEST_SECRET);
}

/** Whether text seems to hold a token, however that got there. A long slug has no capitals. */
export function holdsToken(text: string): boolean {
  const isToken = (end: string): boolean => TOKEN_END.test(end) && /[A-Z]/.test(end);
  const words = text.match(/(?<![\w-])[\w-]{52,}/g) ?? [];
  return words.some((word) => isToken(word.slice(-52)) || isToken(word.slice(-95)));
}
