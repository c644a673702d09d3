export { type AsModelOptions, asModel } from "../../rendering/as-model.ts";
export type { RecordSettings } from "../../rendering/settings.ts";
export type { Inflections } from "../../support/inflection.ts";
export type { ButtonToOptions } from "./button-to.ts";
export type { ConditionalLinkArguments } from "./link-to.ts";
export type { MailAddresses, MailToOptions } from "./mail-to.ts";
export type { PhoneToOptions, SmsToOptions } from "./phone-to.ts";
export type { LinkTarget } from "./urls.ts";
