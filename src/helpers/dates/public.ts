export type { DistanceOptions } from "./distance.ts";
export type { LocalizeOptions, TimeFormatOptions } from "./localize.ts";
export type { TimeValue } from "./moment.ts";
export type { TimeTagOptions } from "./time-tag.ts";
