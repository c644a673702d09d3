export interface MarkupSettings {}

export const MARKUP_SETTINGS = {} satisfies Record<keyof MarkupSettings, true>;

declare module "../../rendering/settings.ts" {
  interface RenderSettings extends MarkupSettings {}
}
