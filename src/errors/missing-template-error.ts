export * from "./view-error.ts";
