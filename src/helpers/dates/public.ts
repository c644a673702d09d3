export { dateOnly } from "./date-only.ts";
export type { DistanceOptions } from "./distance.ts";
export type { LocalizeOptions, TimeFormatOptions, TimeTagOptions } from "./localize.ts";
export type { TimeValue } from "./moment.ts";
