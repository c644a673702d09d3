export * from "../i18n/settings.ts";
