export interface RoutingSettings {}

export const ROUTING_SETTINGS = {} satisfies Record<keyof RoutingSettings, true>;

declare module "../rendering/settings.ts" {
  interface RenderSettings extends RoutingSettings {}
}
