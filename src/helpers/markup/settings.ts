export * from "../forms/settings.ts";
