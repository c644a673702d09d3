export * from "../dates/public.ts";
export * from "../forms/public.ts";
export * from "../i18n/public.ts";
export * from "../links/public.ts";
export * from "../numbers/public.ts";
export * from "../tags/public.ts";
