export interface CacheSettings {}

export const CACHE_SETTINGS = {} satisfies Record<keyof CacheSettings, true>;

declare module "../../rendering/settings.ts" {
  interface RenderSettings extends CacheSettings {}
}
