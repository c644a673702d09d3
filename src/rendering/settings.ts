import type { AssetsSettings } from "../helpers/assets/settings.ts";
import type { CacheSettings } from "../helpers/cache/settings.ts";
import type { MarkupSettings } from "../helpers/markup/settings.ts";
import type { TextSettings } from "../helpers/text/settings.ts";
import type { View } from "../helpers/view.ts";
import type { UrlSettings } from "../urls/settings.ts";
import type { Render } from "./render.ts";

export const ASSET_VERSION = Symbol("asset version");

/**
 * The options of an engine that templates and helpers go by, with those of each family of helpers.
 *
 * @example
 * const settings: RenderSettings = { baseUrl: "https://example.com", timeZone: "Europe/Paris" };
 */
export interface RenderSettings
  extends AssetsSettings,
    CacheSettings,
    MarkupSettings,
    TextSettings,
    UrlSettings {
  /**
   * Whether changed files show on the next render. Without it, a template that does not compile
   * stops the start. By default it is on unless `NODE_ENV` is `production`.
   */
  readonly reload?: boolean | undefined;
  /** @internal Changes with the fingerprints of assets, which cached fragments may hold. */
  readonly [ASSET_VERSION]?: (render: Render) => string | undefined;
  /**
   * Names the model of a record that has no class to name it, such as a database row.
   * Return `undefined` to go by the class.
   */
  modelName?(record: object): string | undefined;
  /**
   * Hears, once, of each failure that cannot reach an error handler: one after a stream's first
   * byte, or one that a fallback of `defer` stood in for. On a request it is logged as well.
   */
  onError?(error: Error, request: View["request"]): void;
  /** The function that @fastify/csrf-protection has as `getUserInfo`. Helpers bind their tokens to what it returns. */
  csrfUserInfo?(request: NonNullable<View["request"]>): string | undefined;
}
