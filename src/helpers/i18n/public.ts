export type { TranslationDefault } from "./default-text.ts";
export type { I18nAdapter, I18nextInstance, TranslationRequest } from "./i18n.ts";
export type { TextSettings } from "./settings.ts";
export type { HtmlKey, TranslateOptions } from "./translate.ts";
