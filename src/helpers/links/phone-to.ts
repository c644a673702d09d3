import { warnOfRailsOptions } from "../../errors/rails-options.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import { plainText } from "../../escaping/html/trust.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { captured, trailing } from "../tags/arguments.ts";
import { contentElement } from "../tags/element.ts";
import type { Block, View } from "../view.ts";
import { PHONE_OPTIONS } from "./link-options.ts";
import { encode } from "./mail-to.ts";

/**
 * The options of `phoneTo`. Any other is an attribute of the link.
 *
 * @example
 * const options: PhoneToOptions = { countryCode: 44, class: "contact" };
 */
export interface PhoneToOptions extends HtmlAttributes {
  /** Goes before the number in the URL, after a `+`. */
  readonly countryCode?: string | number | null | undefined;
}

/**
 * The options of `smsTo`. Any other is an attribute of the link.
 *
 * @example
 * const options: SmsToOptions = { body: "STOP" };
 */
export interface SmsToOptions extends PhoneToOptions {
  readonly body?: string | null | undefined;
}

/**
 * A link that starts a call. Without text it shows the number.
 *
 * @example
 * <%= phoneTo("2025550123", "Call us", { countryCode: 1 }) %>
 */
export function phoneTo(
  this: View,
  number: string | number | null | undefined,
  options: PhoneToOptions,
  block?: Block<[]>,
): Rendered;
export function phoneTo(
  this: View,
  number: string | number | null | undefined,
  text?: unknown,
  options?: PhoneToOptions | null,
): Rendered;
export function phoneTo(this: View, number: unknown, ...rest: unknown[]): Rendered {
  return dialLink(this, "phoneTo", number, rest);
}

/**
 * A link that starts a text message. Without text it shows the number.
 *
 * @example
 * <%= smsTo("2025550123", "Text us", { body: "Hello" }) %>
 */
export function smsTo(
  this: View,
  number: string | number | null | undefined,
  options: SmsToOptions,
  block?: Block<[]>,
): Rendered;
export function smsTo(
  this: View,
  number: string | number | null | undefined,
  text?: unknown,
  options?: SmsToOptions | null,
): Rendered;
export function smsTo(this: View, number: unknown, ...rest: unknown[]): Rendered {
  return dialLink(this, "smsTo", number, rest);
}

function dialLink(view: View, owner: "phoneTo" | "smsTo", number: unknown, rest: unknown[]): Rendered {
  const { content, attributes: options, block } = trailing(owner, rest[0], rest[1], rest[2]);
  const { countryCode, ...attributes } = options;
  warnOfRailsOptions(frameOf(view).render.settings, attributes, PHONE_OPTIONS, owner, "an attribute");
  // RFC 3966 allows no spaces in a number, and needs its plus sign as it is.
  const digits = encode(plainText(number).replace(/\s+/g, "")).replace(/^%2B/, "+");
  const code = plainText(countryCode).trim().replace(/^\+/, "");
  const address = code === "" || digits.startsWith("+") ? digits : `+${encode(code)}${digits}`;
  const message = plainText(options.body);
  // Rails writes `;?&body=`, which both iOS and Android read.
  const href =
    owner === "phoneTo" ? `tel:${address}` : `sms:${address};${message && `?&body=${encode(message)}`}`;
  return contentElement("a", block ? captured(view, block) : (content ?? number), {
    ...attributes,
    ...(owner === "smsTo" && { body: undefined }),
    href,
  });
}
