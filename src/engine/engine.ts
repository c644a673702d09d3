import type { Readable } from "node:stream";
import { CACHED_ITEMS } from "../cache/cached-items.ts";
import { FragmentCache } from "../cache/fragment-cache.ts";
import { INPUT_SOURCE } from "../cache/input-source.ts";
import { warnOfChangedImports } from "../compiler/modules/imported-files.ts";
import { checkOptions } from "../errors/check-options.ts";
import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { HandlerRegistry } from "../handlers/registry.ts";
import { assetVersionOf } from "../helpers/assets/load-manifest.ts";
import { BUILT_IN_HELPERS, HELPER_DECLARATIONS } from "../helpers/index.ts";
import { FormatRegistry } from "../lookup/formats.ts";
import { Lookup } from "../lookup/lookup.ts";
import { TemplateFolder } from "../lookup/template-folder.ts";
import { TemplateLoader } from "../lookup/template-loader.ts";
import type { TemplateStore } from "../lookup/template-store.ts";
import type { HelperSet } from "../rendering/helper-set.ts";
import { renderPage } from "../rendering/page.ts";
import { ASSET_VERSION, ITEM_CACHE } from "../rendering/settings.ts";
import { BUILT_IN_HANDLERS } from "./built-in-handlers.ts";
import { ENGINE_INPUTS } from "./cache-inputs.ts";
import { checkSettings } from "./check-settings.ts";
import { ChunkStream } from "./chunk-stream.ts";
import { toPath } from "./folders.ts";
import { handlersOf } from "./handler.ts";
import { importBuild } from "./import-build.ts";
import { LooseTemplates } from "./loose-templates.ts";
import { type Folder, OPTION_NAMES, type ViewsOptions } from "./options.ts";
import { checkName, type Job, planPage, type Scope } from "./plan-page.ts";
import {
  acceptAssigns,
  checkRenderOptions,
  type InlineOptions,
  RENDER_OPTION_NAMES,
  type RenderOptions,
} from "./render-options.ts";
import { storesOf } from "./stores.ts";
import type { Views } from "./views.ts";

const INLINE_OPTION_NAMES = [...RENDER_OPTION_NAMES, "type"];

/** The implementation of `Views`. What it has beyond that is for this package alone. */
export class Engine implements Views, Scope {
  readonly settings: ViewsOptions;
  readonly reload: boolean;
  readonly loader: TemplateLoader;
  readonly lookup: Lookup;
  readonly helpers: HelperSet;
  readonly loose: LooseTemplates;

  private constructor(options: ViewsOptions, parent: Engine | undefined) {
    const settings = { ...parent?.settings, ...options };
    this.reload = (settings.reload ?? process.env.NODE_ENV !== "production") && !settings.precompiled;
    const internal = {
      [ASSET_VERSION]: assetVersionOf,
      [ITEM_CACHE]: CACHED_ITEMS,
      [INPUT_SOURCE]: ENGINE_INPUTS,
    };
    this.settings = { ...settings, reload: this.reload, ...internal };
    const handlers = parent?.loader.handlers ?? new HandlerRegistry().with(BUILT_IN_HANDLERS);
    const formats = (parent?.loader.formats ?? new FormatRegistry()).with(options.formats);
    this.loader = new TemplateLoader(handlers.with(handlersOf(options)), formats, HELPER_DECLARATIONS);
    this.helpers = (parent?.helpers ?? BUILT_IN_HELPERS).with(options.helpers);
    this.loose = new LooseTemplates(this.loader, this.reload);
    const views = options.views ?? (parent && !options.precompiled ? [] : undefined);
    const stores = this.storesOf({ ...this.settings, views, layouts: options.layouts });
    for (const store of stores) store.isOverlay = parent !== undefined;
    this.lookup = new Lookup([...stores, ...(parent?.lookup.catalog.stores ?? [])], formats);
  }

  /** An engine whose own folders, helpers and handlers come before those of its parent, if it has one. */
  static async create(options: ViewsOptions, parent?: Engine): Promise<Engine> {
    checkOptions(options, OPTION_NAMES, "The view engine");
    const engine = new Engine(await importBuild(options), parent);
    // The cache is made now, so that a wrong setting fails at startup.
    FragmentCache.of(engine.settings);
    checkSettings(options, { settings: engine.settings, formats: engine.loader.formats });
    await engine.lookup.refresh();
    if (!engine.reload) engine.lookup.verify();
    return engine;
  }

  static of(views: Views): Engine {
    if (views instanceof Engine) return views;
    throw invalidArgument(`An engine must come from await createViews(), but this is ${describe(views)}.`);
  }

  /** Brings the templates up to date, if they reload. */
  refresh(): Promise<void> | undefined {
    if (!this.reload) return undefined;
    warnOfChangedImports();
    return this.lookup.refresh();
  }

  /** Stores for more view folders, such as a theme's. They are empty until refreshed. */
  storesFor(folders: readonly Folder[]): TemplateStore[] {
    return this.storesOf({ views: folders, precompiled: this.settings.precompiled });
  }

  private storesOf(sources: Parameters<typeof storesOf>[0]): TemplateStore[] {
    const stores = storesOf(sources, this.loader);
    for (const store of stores) if (store instanceof TemplateFolder) store.reloads = this.reload;
    return stores;
  }

  async render(name: string, assigns?: object, options: RenderOptions = {}): Promise<string> {
    acceptAssigns(assigns);
    checkRenderOptions(options, RENDER_OPTION_NAMES, "render");
    return this.renderJob({ subject: checkName(name), data: [assigns], options });
  }

  stream(name: string, assigns?: object, options: RenderOptions = {}): Readable {
    acceptAssigns(assigns);
    return new ChunkStream(async () => {
      checkRenderOptions(options, RENDER_OPTION_NAMES, "stream");
      await this.refresh();
      return planPage(this, { subject: checkName(name), data: [assigns], options, streaming: true });
    });
  }

  async renderInline(source: string, assigns?: object, options: InlineOptions = {}): Promise<string> {
    acceptAssigns(assigns);
    checkRenderOptions(options, INLINE_OPTION_NAMES, "renderInline");
    const subject = await this.loose.inline(source, options.type ?? "erb", options.format);
    return this.renderJob({
      subject,
      data: [assigns],
      options: { ...options, layout: options.layout ?? false },
    });
  }

  async renderFile(path: string | URL, assigns?: object, options: RenderOptions = {}): Promise<string> {
    acceptAssigns(assigns);
    checkRenderOptions(options, RENDER_OPTION_NAMES, "renderFile");
    const subject = await this.loose.file(toPath(path, "A template's path"));
    return this.renderJob({ subject, data: [assigns], options });
  }

  async close(): Promise<void> {
    this.loose.clear();
  }

  renderJob(job: Job): string | Promise<string> {
    const run = (): string | Promise<string> => {
      const markup = renderPage(planPage(this, job));
      return markup instanceof Promise ? markup.then(({ text }) => text) : markup.text;
    };
    return this.refresh()?.then(run) ?? run();
  }
}

/**
 * Makes a view engine, and compiles its templates.
 *
 * @example
 * const views = await createViews({ views: "views" });
 * const html = await views.render("posts/index", { posts });
 */
export function createViews(options: ViewsOptions = {}): Promise<Views> {
  return Engine.create(options);
}
