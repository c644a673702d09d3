import { type Effects, includes } from "../compiler/effects/effects.ts";
import { entryOf } from "../support/entry-of.ts";
import { dependenciesOf, effectsOf } from "./effects.ts";
import type { Page } from "./page.ts";
import type { Render } from "./render.ts";
import type { CsrfTokens } from "./view-request.ts";

/** The field of a form in which @fastify/csrf-protection looks for the token. */
export const CSRF_FIELD = "_csrf";

export function csrfOf({ exchange, settings }: Render): CsrfTokens | undefined {
  return exchange?.csrf(settings);
}

/** The request's CSRF token. It is `undefined` without CSRF protection. */
export function csrfTokenOf(render: Render): string | undefined {
  return csrfOf(render)?.make();
}

/** Whether a script can read the secret from a cookie that is named like the form's field. */
export function isFieldAlsoCookie(render: Render): boolean {
  return csrfOf(render)?.readableCookie === CSRF_FIELD;
}

/** The request's Content-Security-Policy nonce. It is `undefined` without one. */
export function nonceOf(render: Render, kind: "script" | "style"): string | undefined {
  return render.exchange?.nonce(kind);
}

const tokenUse = new WeakMap<Effects, boolean>();

/** Whether the page may print a token, by a helper or by a call of its own to `generateCsrf`. */
export function mayPrintToken({ render, template, layout }: Page): boolean {
  if (!csrfOf(render) || /^(?:xml|svg)$/.test(template.source.language)) return false;
  const { finder, helpers } = render;
  return [template, layout ?? template].some((each) => {
    const effects = effectsOf(each, finder, helpers);
    return entryOf(tokenUse, effects, () => {
      const code = [
        ...Array.from(dependenciesOf(each, finder), ({ source }) => source.text),
        ...effects.calls.map((name) => sourceOf(helpers.appHelper(name))),
      ];
      return (
        [...helpers.declarations].some(
          ([name, { printsToken }]) => printsToken && includes(effects.calls, name),
        ) || code.some((text) => text.includes("generateCsrf"))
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
    if (mayPrintToken(page) && csrfOf(page.render)?.isAvailable) csrfTokenOf(page.render);
  } catch {
    // The page may print only tokens that the route made. A helper that does ask gets the same error.
  }
}
