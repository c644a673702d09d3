import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { ESCAPERS } from "../escaping/escaper.ts";
import type { Language } from "../output/markup.ts";
import { memoize } from "../support/memoize.ts";

/**
 * A kind of document, as named in `show.rss.builder.ts`.
 *
 * @example
 * await createViews({ formats: { vcf: { type: "text/vcard", escape: "text" } } });
 */
export interface Format {
  /** The media type, without a charset. */
  readonly type: string;
  /**
   * The rules by which ERB escapes values. By default `js`, which escapes every value the same way, as
   * Rails does.
   */
  readonly escape?: Language;
  /** The formats in which to look up a partial that does not exist in this one. */
  readonly fallbacks?: readonly string[];
  /** Other media types by which `Accept` may ask for it. */
  readonly aliases?: readonly string[];
  /** The extensions that select this format in a URL, besides its own name. */
  readonly extensions?: readonly string[];
}

const BUILT_IN: Readonly<Record<string, Format>> = {
  html: { type: "text/html", escape: "html", aliases: ["application/xhtml+xml"] },
  text: { type: "text/plain", escape: "text", extensions: ["txt"] },
  js: { type: "text/javascript", fallbacks: ["html"], aliases: ["application/javascript"] },
  css: { type: "text/css", escape: "css" },
  json: { type: "application/json", escape: "json" },
  csv: { type: "text/csv", escape: "csv" },
  yaml: {
    type: "application/yaml",
    escape: "yaml",
    aliases: ["application/x-yaml", "text/yaml"],
    extensions: ["yml"],
  },
  ics: { type: "text/calendar", escape: "ics" },
  xml: { type: "application/xml", escape: "xml", aliases: ["text/xml"] },
  rss: { type: "application/rss+xml", escape: "xml", fallbacks: ["xml"] },
  atom: { type: "application/atom+xml", escape: "xml", fallbacks: ["xml"] },
  svg: { type: "image/svg+xml", escape: "svg" },
  turbo_stream: { type: "text/vnd.turbo-stream.html", escape: "html", fallbacks: ["html"] },
};

export class FormatRegistry {
  private readonly formats: ReadonlyMap<string, Format>;

  constructor(formats: ReadonlyMap<string, Format> = new Map(Object.entries(BUILT_IN))) {
    this.formats = formats;
  }

  get names(): string[] {
    return [...this.formats.keys()];
  }

  get extensions(): string[] {
    return [...new Set([...this.formats].flatMap(([name, { extensions = [] }]) => [name, ...extensions]))];
  }

  /** A registry with these formats too. One with the same name takes the old one's place. */
  with(added: Readonly<Record<string, Format>> = {}): FormatRegistry {
    for (const [name, format] of Object.entries(added)) checkFormat(name, format);
    return new FormatRegistry(new Map([...this.formats, ...Object.entries(added)]));
  }

  get(name: string): Format | undefined {
    return this.formats.get(name);
  }

  /** The name of the format that an extension stands for. */
  byExtension(extension: string): string | undefined {
    if (this.formats.has(extension)) return extension;
    return this.names.find((name) => this.formats.get(name)!.extensions?.includes(extension));
  }

  languageOf(name: string): Language {
    return this.formats.get(name)?.escape ?? "js";
  }

  contentTypeOf(name: string): string | undefined {
    const format = this.formats.get(name);
    return format && withCharset(format.type);
  }
}

/** Fastify and Node read the header several times, which is fastest if it is always the same string. */
const withCharset = memoize((type) => `${type}; charset=utf-8`);

const NAME = /^[a-z][a-z0-9_]*$/;
const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+$/;

function checkFormat(name: string, format: Format): void {
  const allMatch = (pattern: RegExp, list: readonly string[] = []): boolean =>
    Array.isArray(list) && list.every((each) => pattern.test(each));
  const valid =
    NAME.test(name) &&
    MEDIA_TYPE.test(format?.type) &&
    allMatch(MEDIA_TYPE, format.aliases) &&
    allMatch(NAME, format.extensions) &&
    (format.escape === undefined || Object.hasOwn(ESCAPERS, format.escape));
  if (valid) return;
  throw invalidArgument(
    `The format ${describe(name)} is not valid. Give it a name in lower case, a type such as "text/vcard", ` +
      `and if you like an escape (${Object.keys(ESCAPERS).join(", ")}), and arrays of aliases and extensions.`,
  );
}
