import { checkString } from "../errors/check-options.ts";
import { folderOf } from "../lookup/file-name.ts";
import type { Finder } from "../lookup/finder.ts";
import type { Lookup } from "../lookup/lookup.ts";
import type { Template } from "../lookup/template.ts";
import type { HelperSet } from "../rendering/helper-set.ts";
import type { Page } from "../rendering/page.ts";
import { type Exchange, Render } from "../rendering/render.ts";
import type { RenderSettings } from "../rendering/settings.ts";
import type { RenderOptions } from "./render-options.ts";
import { reporter } from "./reporter.ts";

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
  /** Later ones win. */
  readonly data: readonly (object | null | undefined)[];
  readonly options: RenderOptions;
  /** The folders of a controller class and its ancestors. */
  readonly prefixes?: readonly string[] | undefined;
  readonly exchange?: Exchange | undefined;
  readonly streaming?: boolean | undefined;
  /** Takes the place of the engine's. */
  readonly onError?: RenderSettings["onError"] | undefined;
  /** Chooses among the formats in which the template exists, when the options name none. */
  readonly chooseFormat?: ((formats: readonly string[]) => string) | undefined;
}

/** Finds a job's template, format and layout. */
export function planPage({ lookup, helpers, settings }: Scope, job: Job): Page {
  const { subject, data, options, exchange, streaming = false } = job;
  const locale = options.locale || undefined;
  const variant = options.variant || undefined;
  const prefixes = job.prefixes ?? prefixesOf(job);
  const finderFor = (format: string): Finder => lookup.finder({ prefixes, format, locale, variant });

  let finder: Finder;
  let template: Template;
  if (typeof subject === "string") {
    finder = finderFor(options.format ?? "html");
    if (options.format === undefined) {
      const formats = finder.formatsOf(subject);
      const format = formats.length === 0 ? "html" : (job.chooseFormat ?? defaultFormat)(formats);
      if (format !== "html") finder = finderFor(format);
    }
    template = finder.page(subject);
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
    exchange,
    streaming,
    report,
  });
  return { render, template, layout: layoutOf(template, finder, options.layout) };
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
