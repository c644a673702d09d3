export type { CacheSettings } from "../../cache/options.ts";
