import { Markup } from "../../output/markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { CSRF_FIELD, csrfTokenOf, isFieldAlsoCookie, nonceOf } from "../../rendering/secrets.ts";
import type { View } from "../view.ts";
import { attributesOf, type OptionalAttributes } from "./arguments.ts";
import { voidElement } from "./element.ts";

/**
 * The request's token from @fastify/csrf-protection, or `undefined` without that plugin.
 *
 * @example
 * <input type="hidden" name="_csrf" value="<%= csrfToken() %>">
 */
export function csrfToken(this: View): string | undefined {
  return csrfTokenOf(frameOf(this).render);
}

/**
 * Meta tags with the CSRF token, for scripts such as Turbo to read. It prints nothing if there is no token.
 *
 * @example
 * <head><%= csrfMetaTags() %></head>
 */
export function csrfMetaTags(this: View): Markup | undefined {
  const { render } = frameOf(this);
  const token = csrfTokenOf(render);
  if (token === undefined) return undefined;
  const tag = voidElement("meta", { name: "csrf-token", content: token });
  // If a cookie has the name in csrf-param, Turbo sends that cookie in place of the token, and it holds the
  // secret.
  if (isFieldAlsoCookie(render)) return tag;
  const field = voidElement("meta", { name: "csrf-param", content: CSRF_FIELD });
  return new Markup(`${field}\n${tag}`, "html");
}

/**
 * A meta tag with the nonce that @fastify/helmet made, for scripts to read. It prints nothing if there is no
 * nonce.
 *
 * @example
 * <head><%= cspMetaTag() %></head>
 */
export function cspMetaTag(this: View, attributes?: OptionalAttributes): Markup | undefined {
  const content = nonceOf(frameOf(this).render, "script");
  if (content === undefined) return undefined;
  return voidElement("meta", { ...attributesOf(attributes, "cspMetaTag"), name: "csp-nonce", content });
}
