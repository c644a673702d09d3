import { escapeHtml } from "../escaping/escape.ts";
import type { Render } from "../rendering/render.ts";
import { csrfOf, csrfTokenOf, nonceOf } from "../rendering/secrets.ts";
import type { SecretName, Segment } from "./entry.ts";

/** Takes one visitor's secrets out of text that others will be sent. */
export class SecretFilter {
  private readonly replaceable: (readonly [SecretName, string])[] = [];
  private readonly traces: readonly string[];
  private readonly render: Render;

  constructor(render: Render) {
    this.render = render;
    for (const name of ["csrf", "script", "style"] as const) {
      const value = name === "csrf" ? csrfOf(render)?.printed : nonceOf(render, name);
      if (value) this.replaceable.push([name, value]);
    }
    this.traces = [...this.replaceable.map(([, value]) => value), ...handMadeSecretsOf(render)].map(traceOf);
  }

  /** Replaces each secret that is an attribute's whole value by a placeholder. A secret elsewhere gives `undefined`. */
  conceal(markup: string): Segment[] | undefined {
    let segments: Segment[] = [markup];
    for (const [secret, value] of this.replaceable) {
      segments = segments.flatMap((each) => (typeof each === "string" ? cut(each, value, { secret }) : each));
    }
    return segments.every((each) => typeof each !== "string" || this.passes(each)) ? segments : undefined;
  }

  passes(text: string): boolean {
    if (this.traces.some((trace) => text.includes(trace))) return false;
    return !holdsToken(text) && !csrfOf(this.render)?.appearIn(text);
  }
}

/** Fills the placeholders with this visitor's secrets. */
export function reveal(segments: readonly Segment[], render: Render): string {
  let text = "";
  for (const segment of segments) {
    if (typeof segment === "string") text += segment;
    else {
      const { secret } = segment;
      text += escapeHtml((secret === "csrf" ? csrfTokenOf(render) : nonceOf(render, secret)) ?? "");
    }
  }
  return text;
}

/**
 * Only between an attribute's quotes is it certain how the value was escaped. And a visitor who
 * writes their own token into a URL must not be sent everyone else's in its place.
 */
function cut(markup: string, value: string, place: Segment): Segment[] {
  const parts = markup.split(escapeHtml(value));
  const isQuoted = (after: string, at: number): boolean =>
    /^["']/.test(after) && parts[at]!.endsWith(`=${after[0]}`);
  if (!parts.slice(1).every(isQuoted)) return [markup];
  return parts.flatMap((part, at) => (at === 0 ? [part] : [place, part]));
}

/** The part of a secret that shows however it is escaped: its longest run of letters and digits. */
function traceOf(secret: string): string {
  const [longest = ""] = secret.split(/[^a-z\d]+/i).sort((a, b) => b.length - a.length);
  return longest.length >= 8 ? longest : secret;
}

const SECRET_ASSIGN = /csrf|xsrf|authenticity_?token|nonce/i;

/** A shorter value, such as the name of a form's field, is not taken for a secret. */
const SHORTEST_SECRET = 12;

/** How a token of @fastify/csrf ends: a salt, and 256 or 512 bits in base64url. */
const TOKEN_END = /^[\w-]{8}-(?:[\w-]{42}[AEIMQUYcgkosw048]|[\w-]{85}[AQgw])$/;

/** The secrets that the app has handled itself: the assigns that are named like one. */
function handMadeSecretsOf(render: Render): string[] {
  return Object.keys(render.assigns)
    .filter((name) => SECRET_ASSIGN.test(name))
    .map((name) => render.assigns[name])
    .flatMap((value) => (typeof value === "object" && value ? Object.values(value) : value))
    .filter((value): value is string => typeof value === "string" && value.length >= SHORTEST_SECRET);
}

/** Whether text seems to hold a token, however that got there. A long slug has no capitals. */
function holdsToken(text: string): boolean {
  const isToken = (end: string): boolean => TOKEN_END.test(end) && /[A-Z]/.test(end);
  const words = text.match(/(?<![\w-])[\w-]{52,}/g) ?? [];
  return words.some((word) => isToken(word.slice(-52)) || isToken(word.slice(-95)));
}
