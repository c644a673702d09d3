import type { RailsOptions } from "../../errors/rails-options.ts";
import { withSnakeCase } from "../../urls/rails-options.ts";

const URL_PART = "Give it to the URL helper, as in postPath(post, { anchor: … }).";

/** The options that Rails's links and buttons have or had. Here they are attributes, like any other name. */
export const LINK_OPTIONS: RailsOptions = withSnakeCase({
  confirm: "Write data: { turboConfirm: … } for Turbo, or data: { confirm: … } for UJS.",
  disableWith: "Write data: { turboSubmitsWith: … } for Turbo, or data: { disableWith: … } for UJS.",
  turboMethod: "Write data: { turboMethod: … }.",
  turboConfirm: "Write data: { turboConfirm: … }.",
  turboFrame: "Write data: { turboFrame: … }.",
  popup: 'Write target: "_blank".',
  anchor: URL_PART,
  format: URL_PART.replace("anchor", "format"),
  onlyPath: "Write urlFor(target, { onlyPath: false }) as the target.",
  host: "Set baseUrl, on the engine or on one render, and use a …Url helper.",
  protocol: "Set baseUrl, on the engine or on one render, and use a …Url helper.",
});

/** The options that Rails's `mail_to` has besides, or that it spells in another way. */
export const MAIL_OPTIONS: RailsOptions = {
  ...LINK_OPTIONS,
  ...withSnakeCase({
    encode: "Leave it out: addresses are not obfuscated.",
    replaceAt: "Give the text that the link should show.",
    replaceDot: "Give the text that the link should show.",
  }),
  reply_to: "Write replyTo.",
};

export const PHONE_OPTIONS: RailsOptions = { ...LINK_OPTIONS, country_code: "Write countryCode." };
