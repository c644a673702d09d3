import { checkString } from "../errors/check-options.ts";
import { invalidArgument } from "../errors/view-error.ts";
import type { RenderSettings } from "../helpers/settings.ts";
import { folderOf } from "../lookup/file-name.ts";
import type { Finder } from "../lookup/finder.ts";
import type { FormatRegistry } from "../lookup/formats.ts";
import type { Lookup } from "../lookup/lookup.ts";
import type { Template } from "../lookup/template.ts";
import type { HelperSet } from "../rendering/helper-set.ts";
import type { Page } from "../rendering/page.ts";
import { Render, type RenderSetup } from "../rendering/render.ts";
import type { Exchange } from "../rendering/view-request.ts";
import { isThenable } from "../support/guards.ts";
import { chooseFragments, type HeaderReader } from "./choose-fragments.ts";
import type { RenderOptions } from "./render-options.ts";

/** Where templates and helpers come from: an engine, or what a controller makes of one. */
export interface Scope {
  readonly lookup: Lookup;
  readonly helpers: HelperSet;
  readonly settings: RenderSettings;
}

/** What to render, and for whom. */
export interface Job {
  /** A name to look up, or a template that is in no view folder. */
  readonly subject: string | Template;
  /** The objects that hold the assigns. A later object overrides an earlier one. */
  readonly data: readonly (object | null | undefined)[];
  readonly options: RenderOptions;
  /** The folders of a controller class and its ancestors. */
  readonly prefixes?: readonly string[] | undefined;
  readonly exchange?: Exchange | undefined;
  readonly streaming?: boolean | undefined;
  /** Replaces the engine's `onError`. */
  readonly onError?: RenderSettings["onError"] | undefined;
  readonly readHeader?: HeaderReader | undefined;
  /** Chooses among the formats in which the template exists, when the options name none. */
  chooseFormat?: ((formats: readonly string[], registry: FormatRegistry) => string) | undefined;
  /** Makes the error for a template that exists only in other variants or locales. By default it counts as missing. */
  noVariant?: (() => Error) | undefined;
}

/** Finds a job's template, format, layout and fragments. `isResponse` says that the page will be sent as it is. */
export function planPage({ lookup, helpers, settings }: Scope, job: Job, isResponse = false): Page {
  const { subject, data, options, exchange, streaming = false } = job;
  const locale = options.locale || chosen(settings.locale, exchange);
  const variant = options.variant || chosen(settings.variant, exchange);
  const prefixes = job.prefixes ?? prefixesOf(job);
  const finderFor = (format: string): Finder => lookup.finder({ prefixes, format, locale, variant });

  let finder: Finder;
  let template: Template;
  if (typeof subject === "string") {
    finder = finderFor(options.format ?? "html");
    if (options.format === undefined) {
      const format = formatOf(subject, finder, job);
      if (format !== "html") finder = finderFor(format);
    }
    const found = finder.findPage(subject);
    if (!found && job.noVariant && hasOtherVariants(subject, finder, options.format)) throw job.noVariant();
    template = found ?? finder.page(subject);
  } else {
    finder = finderFor(options.format ?? subject.source.format);
    template = subject;
  }
  const report = reporter(job.onError ?? settings.onError, exchange);
  const render = new Render({
    finder,
    helpers,
    settings,
    data,
    locale,
    variant,
    timeZone: options.timeZone || undefined,
    baseUrl: options.baseUrl,
    exchange,
    streaming,
    report,
  });
  const page = { render, template, layout: layoutOf(template, finder, options.layout) };
  return chooseFragments(page, options.fragment, job, isResponse);
}

/** A render with no template, for a helper that an action calls. It has the locale that the request chooses. */
export function renderWithoutPage({ lookup, helpers, settings }: Scope, exchange: Exchange): Render {
  const details = { locale: chosen(settings.locale, exchange), variant: undefined };
  return new Render({
    ...details,
    finder: lookup.finder({ ...details, prefixes: [], format: "html" }),
    helpers,
    settings,
    data: [],
    timeZone: undefined,
    exchange,
    streaming: false,
    report: reporter(settings.onError, exchange),
  });
}

/** What an engine's `locale` or `variant` option gives for a request. */
function chosen(option: RenderSettings["locale"], exchange: Exchange | undefined): string | undefined {
  if (typeof option !== "function") return option || undefined;
  const choice: unknown = exchange && option(exchange.request as never, exchange.reply as never);
  if (isThenable(choice)) {
    throw invalidArgument("The locale and variant functions cannot be async. Do the waiting in a hook.");
  }
  // It often comes from a query, where a client can make it an array.
  return typeof choice === "string" && choice !== "" ? choice : undefined;
}

/** Makes the function with which a render reports a failure that it cannot throw. */
function reporter(onError: RenderSettings["onError"], exchange: Exchange | undefined): RenderSetup["report"] {
  return async (error, emitted) => {
    const log = (err: unknown, message: string): void => {
      if (exchange) exchange.log.error({ err }, message);
      else process.emitWarning(err instanceof Error ? err : message);
    };
    if (exchange || !(onError || emitted)) log(error, "A part of a page failed to render");
    try {
      await onError?.(error as Error, exchange?.request as never);
    } catch (failure) {
      log(failure, "The onError function of the view engine failed");
    }
  };
}

function formatOf(name: string, finder: Finder, job: Job): string {
  const formats = finder.formatsOf(name);
  if (formats.length === 0) return "html";
  if (!job.chooseFormat) return defaultFormat(formats);
  // A page update whose file names no format, as in create.rjs.ts, can print Turbo Streams or JavaScript.
  const alsoScript =
    formats.includes("turbo_stream") &&
    !formats.includes("js") &&
    finder.inFormats(["turbo_stream"]).page(name).name.format === undefined;
  return job.chooseFormat(alsoScript ? [...formats, "js"] : formats, finder.catalog.formats);
}

function hasOtherVariants(name: string, finder: Finder, format: string | undefined): boolean {
  return finder
    .pagePaths(name)
    .flatMap((path) => finder.catalog.all(path))
    .some(({ source }) => format === undefined || source.format === format);
}

export function defaultFormat(formats: readonly string[]): string {
  return formats.length === 1 ? formats[0]! : "html";
}

function prefixesOf({ subject, options }: Job): string[] {
  const folder =
    options.controller ?? (typeof subject === "string" ? folderOf(subject).replace(/^\//, "") : "");
  return folder === "" ? [] : [folder];
}

function layoutOf(template: Template, finder: Finder, layout: RenderOptions["layout"]): Template | undefined {
  if (layout === undefined) return template.isPartial ? undefined : finder.defaultLayout();
  return layout === false ? undefined : finder.layout(layout);
}

export function checkName(name: unknown): string {
  return checkString(name, "A template's name");
}
