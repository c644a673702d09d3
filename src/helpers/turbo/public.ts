export { lazy } from "../../rendering/fragments/lazy.ts";
export type { TurboRefreshOptions } from "./drive.ts";
export type { TurboFrameId } from "./frame-tag.ts";
export type { TurboGetters } from "./getters.ts";
export type { PageUpdate, UpdateTarget } from "./page.ts";
export type { TurboStreamBuilder, TurboStreamContent } from "./stream-builder.ts";
