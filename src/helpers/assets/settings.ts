export interface AssetsSettings {}

export const ASSETS_SETTINGS = {} satisfies Record<keyof AssetsSettings, true>;

declare module "../../rendering/settings.ts" {
  interface RenderSettings extends AssetsSettings {}
}
