export * from "../dates/time-zone.ts";
