export interface TextSettings {
  /** The time zone in which dates are shown, such as `Europe/Paris`. By default, UTC. */
  readonly timeZone?: string;
}

export const TEXT_SETTINGS = { timeZone: true } satisfies Record<keyof TextSettings, true>;

declare module "../../rendering/settings.ts" {
  interface RenderSettings extends TextSettings {}
}
