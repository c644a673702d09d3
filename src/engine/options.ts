import { CACHE_SETTINGS } from "../cache/options.ts";
import { ASSETS_SETTINGS } from "../helpers/assets/settings.ts";
import { MARKUP_SETTINGS } from "../helpers/forms/settings.ts";
import { TEXT_SETTINGS } from "../helpers/i18n/settings.ts";
import { type RenderSettings, URL_SETTINGS } from "../helpers/settings.ts";
import type { Helpers } from "../helpers/view.ts";
import type { PrecompiledViews } from "../lookup/bundle.ts";
import type { Format } from "../lookup/formats.ts";
import type { Handler, ModuleHandler } from "./handler.ts";

/**
 * A folder, as a path from the working folder or as a `file:` URL.
 *
 * @example
 * const views: Folder = new URL("views", import.meta.url);
 */
export type Folder = string | URL;

/**
 * The options of `createViews` and of the plugin.
 *
 * @example
 * await createViews({ views: ["themes/dark", "views"], helpers: { shout } });
 */
export interface ViewsOptions extends RenderSettings {
  /** The first folder that has a template wins. By default, `views`. */
  readonly views?: Folder | readonly Folder[] | undefined;
  /** By default, `layouts` beside each view folder. `layouts` inside one is always looked up next. */
  readonly layouts?: Folder | readonly Folder[] | undefined;
  readonly helpers?: Helpers | undefined;
  /** Handlers by the ending of a file's name, without its first dot. */
  readonly handlers?: Readonly<Record<string, Handler | ModuleHandler>> | undefined;
  /** More formats, by name. */
  readonly formats?: Readonly<Record<string, Format>> | undefined;
  /** What `action-view build` wrote, or its folder. Templates then come from it, and not from the view folders. */
  readonly precompiled?: PrecompiledViews | Folder | undefined;
}

/** Every option's name. The type makes sure that none is forgotten. */
export const OPTION_NAMES: readonly string[] = Object.keys({
  views: true,
  layouts: true,
  helpers: true,
  handlers: true,
  formats: true,
  reload: true,
  precompiled: true,
  modelName: true,
  records: true,
  inflections: true,
  onError: true,
  csrfUserInfo: true,
  ...ASSETS_SETTINGS,
  ...CACHE_SETTINGS,
  ...MARKUP_SETTINGS,
  ...TEXT_SETTINGS,
  ...URL_SETTINGS,
} satisfies Record<Extract<keyof ViewsOptions, string>, true>);
