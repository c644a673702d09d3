import { warnOfRailsOptions } from "../../errors/rails-options.ts";
import { dasherize, type HtmlAttributes } from "../../escaping/html/attributes.ts";
import { plainText } from "../../escaping/html/trust.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { flatten } from "../../support/flatten.ts";
import { omit } from "../../support/omit.ts";
import { captured, trailing } from "../tags/arguments.ts";
import { contentElement } from "../tags/element.ts";
import type { Block, View } from "../view.ts";
import { MAIL_OPTIONS } from "./link-options.ts";

/**
 * One email address, several, or none.
 *
 * @example
 * const cc: MailAddresses = ["ann@example.com", "bo@example.com"];
 */
export type MailAddresses = string | readonly string[] | null;

/**
 * The options of `mailTo`. Any other is an attribute of the link.
 *
 * @example
 * const options: MailToOptions = { subject: "Hello", class: "contact" };
 */
export interface MailToOptions extends HtmlAttributes {
  readonly cc?: MailAddresses;
  readonly bcc?: MailAddresses;
  readonly replyTo?: MailAddresses;
  readonly subject?: string | null | undefined;
  readonly body?: string | null | undefined;
}

/**
 * A link that starts an email. Without text it shows the address.
 *
 * @example
 * <%= mailTo("help@example.com", "Write to us", { subject: "A question" }) %>
 */
export function mailTo(
  this: View,
  address: MailAddresses | undefined,
  options: MailToOptions,
  block?: Block<[]>,
): Rendered;
export function mailTo(
  this: View,
  address: MailAddresses | undefined,
  text?: unknown,
  options?: MailToOptions | null,
): Rendered;
export function mailTo(
  this: View,
  address: unknown,
  first?: unknown,
  second?: unknown,
  third?: unknown,
): Rendered {
  const { content, attributes: options, block } = trailing("mailTo", first, second, third);
  const attributes = omit(options, FIELD_OPTIONS);
  warnOfRailsOptions(frameOf(this).render.settings, attributes, MAIL_OPTIONS, "mailTo", "an attribute");
  const recipients = flatten([address]).map((each) => encode(plainText(each)).replaceAll("%40", "@"));
  attributes.href = `mailto:${recipients.join(",")}${queryOf(options)}`;
  return contentElement("a", block ? captured(this, block) : (content ?? listed(address)), attributes);
}

/** The options that fill in the message. */
const FIELD_OPTIONS = ["cc", "bcc", "body", "subject", "replyTo"];

function queryOf(options: HtmlAttributes): string {
  let query = "";
  for (const name of FIELD_OPTIONS) {
    const text = options[name] === undefined ? "" : listed(options[name]);
    if (/\S/.test(text)) query += `${query ? "&" : "?"}${dasherize(name)}=${encode(text)}`;
  }
  return query;
}

function listed(value: unknown): string {
  return Array.isArray(value) ? value.map(plainText).join(",") : plainText(value);
}

export function encode(text: string): string {
  return encodeURIComponent(text.toWellFormed()).replace(
    /[!'()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
