export * from "../dates/helpers.ts";
export * from "../forms/helpers.ts";
export * from "../i18n/helpers.ts";
export * from "../links/helpers.ts";
export * from "../numbers/helpers.ts";
export * from "../tags/helpers.ts";
