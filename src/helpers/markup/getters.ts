export * from "../tags/getters.ts";
