export interface TextSettings {}

export const TEXT_SETTINGS = {} satisfies Record<keyof TextSettings, true>;

declare module "../../rendering/settings.ts" {
  interface RenderSettings extends TextSettings {}
}
