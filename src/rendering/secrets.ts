import { type Effects, includes } from "../compiler/effects/effects.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { entryOf } from "../support/entry-of.ts";
import { type CsrfReply, csrfSecretOf, csrfStoreOf, shareNewSecret } from "./csrf-store.ts";
import { dependenciesOf, effectsOf } from "./effects.ts";
import type { Page } from "./page.ts";
import type { Render } from "./render.ts";
import type { RenderSettings } from "./settings.ts";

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

const CSRF_HELPERS = ["formWith", "formFor", "formTag", "buttonTo", "csrfMetaTags", "csrfToken"];

const replyOf = ({ exchange }: Render): GuardedReply | undefined =>
  exchange?.reply as GuardedReply | undefined;

const withCsrf = (reply: unknown): CsrfReply | undefined =>
  typeof (reply as GuardedReply | undefined)?.generateCsrf === "function" ? (reply as CsrfReply) : undefined;

const userInfoOf = ({ request }: CsrfReply, settings: RenderSettings): string | undefined =>
  settings.csrfUserInfo?.(request as never);

/** The token of each reply whose helpers have asked for one. It is `undefined` if none could be made. */
const tokens = new WeakMap<object, string | undefined>();

/** The reply, if it can make a token. */
export function tokenSourceOf(render: Render): TokenSource | undefined {
  const reply = withCsrf(replyOf(render));
  return reply && whyNoToken(reply, render.settings) === undefined ? reply : undefined;
}

/** A page must render for a visitor who has just signed out, though the plugin would accept no token of theirs. */
function whyNoToken(reply: CsrfReply, settings: RenderSettings): string | undefined {
  const store = csrfStoreOf(reply);
  if (store && !store.cookie && !reply.request.session) return "the request has no session";
  if (settings.csrfUserInfo && !userInfoOf(reply, settings)) return "csrfUserInfo returned no user";
  return undefined;
}

/** The request's CSRF token, made once however many renders print it. `undefined` without the plugin. */
export function csrfTokenOf(render: Render): string | undefined {
  const reply = withCsrf(replyOf(render));
  if (!reply || tokens.has(reply)) return reply && tokens.get(reply);
  const reason = whyNoToken(reply, render.settings);
  if (reason) reply.log.warn(`The page has no CSRF token, because ${reason}.`);
  tokens.set(reply, reason ? undefined : makeToken(reply, userInfoOf(reply, render.settings)));
  return tokens.get(reply);
}

function makeToken(reply: CsrfReply, userInfo: string | undefined): string {
  const store = csrfStoreOf(reply);
  if (store) shareNewSecret(reply, store);
  try {
    return userInfo === undefined ? reply.generateCsrf() : reply.generateCsrf({ userInfo });
  } catch (error) {
    if (!(error instanceof TypeError && error.message.includes("userInfo"))) throw error;
    throw invalidArgument(
      "@fastify/csrf-protection has getUserInfo, so a token needs the user as a string. Give the same function " +
        "to the csrfUserInfo option, or give the form authenticityToken: reply.generateCsrf({ userInfo }).",
    );
  } finally {
    if (store) shareNewSecret(reply, store);
  }
}

const tokenUse = new WeakMap<Effects, boolean>();

/** Whether the page may print a token, by a helper or by a call of its own to `generateCsrf`. */
export function mayPrintToken({ render, template, layout }: Page): boolean {
  if (!withCsrf(replyOf(render)) || template.source.language === "xml") return false;
  const { finder, helpers } = render;
  return [template, layout ?? template].some((each) => {
    const effects = effectsOf(each, finder, helpers);
    return entryOf(tokenUse, effects, () => {
      const code = [
        ...Array.from(dependenciesOf(each, finder), ({ source }) => source.text),
        ...effects.calls.map((name) => sourceOf(helpers.appHelper(name))),
      ];
      return (
        CSRF_HELPERS.some((helper) => includes(effects.calls, helper)) ||
        code.some((text) => text.includes("generateCsrf"))
      );
    });
  });
}

function sourceOf(helper: unknown): string {
  return typeof helper === "function" ? String(helper) : "";
}

/** A form far down a streamed page needs a cookie or a saved session, which can only go out ahead of it. */
export function prepareToken(page: Page): void {
  try {
    if (mayPrintToken(page) && tokenSourceOf(page.render)) csrfTokenOf(page.render);
  } catch {
    // The page may print only tokens that the route made. A helper that does ask gets the same error.
  }
}

/** The token that helpers print, if one has asked for it. */
export function printedTokenOf(render: Render): string | undefined {
  const reply = replyOf(render);
  return reply && tokens.get(reply);
}

/** Whether text seems to hold a token that the app's plugin made. A long slug has no capital inside a word. */
export function holdsCsrfToken(text: string, render: Render): boolean {
  const reply = withCsrf(replyOf(render));
  const shape = reply && csrfStoreOf(reply)?.tokenShape;
  return shape !== undefined && (text.match(shape) ?? []).some((found) => /[a-z\d][A-Z]/.test(found));
}

/** Whether a script can read the secret from a cookie that is named like the form's field. */
export function isFieldAlsoCookie(render: Render): boolean {
  const reply = withCsrf(replyOf(render));
  const store = reply && csrfStoreOf(reply);
  return store?.key === CSRF_FIELD && store.cookie !== undefined && !store.cookie.httpOnly;
}

/** What decides whether the tokens in a response still work when the visitor comes back. */
export interface TokenBinding {
  /** The visitor's secret and user. It is `undefined` if they have no secret. */
  readonly owner: string | undefined;
  readonly isPrinted: boolean;
  /** Whether a token may stop working while its owner stays the same. */
  readonly mayLapse: boolean;
}

/** The binding of a reply's tokens. `undefined` without the plugin. */
export function tokenBindingOf(given: object, settings: RenderSettings): TokenBinding | undefined {
  const reply = withCsrf(given);
  if (!reply) return undefined;
  const store = csrfStoreOf(reply);
  const secret = store && csrfSecretOf(reply, store);
  return {
    owner: secret && JSON.stringify([secret, userInfoOf(reply, settings)]),
    isPrinted: tokens.has(reply),
    mayLapse: store?.tokensExpire ?? true,
  };
}

/** The request's Content-Security-Policy nonce. `undefined` without one. */
export function nonceOf(render: Render, kind: "script" | "style"): string | undefined {
  return replyOf(render)?.cspNonce?.[kind];
}
