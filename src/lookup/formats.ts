import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import type { Language } from "../output/markup.ts";

/**
 * A kind of document, as named in `show.rss.builder.ts`.
 *
 * @example
 * await createViews({ formats: { vcf: { type: "text/vcard", escape: "text" } } });
 */
export interface Format {
  /** The media type, without a charset. */
  readonly type: string;
  /** The rules by which ERB escapes values. By default `js`: as in Rails, whatever stands around them. */
  readonly escape?: Language;
  /** The formats in which to seek a partial that does not exist in this one. */
  readonly fallbacks?: readonly string[];
}

const BUILT_IN: Readonly<Record<string, Format>> = {
  html: { type: "text/html", escape: "html" },
  text: { type: "text/plain", escape: "text" },
  js: { type: "text/javascript", fallbacks: ["html"] },
  css: { type: "text/css" },
  json: { type: "application/json" },
  csv: { type: "text/csv" },
  yaml: { type: "application/yaml" },
  ics: { type: "text/calendar" },
  xml: { type: "application/xml", escape: "xml" },
  rss: { type: "application/rss+xml", escape: "xml", fallbacks: ["xml"] },
  atom: { type: "application/atom+xml", escape: "xml", fallbacks: ["xml"] },
  svg: { type: "image/svg+xml", escape: "xml" },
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

  /** A registry with these formats too. One with the same name takes the old one's place. */
  with(added: Readonly<Record<string, Format>> = {}): FormatRegistry {
    for (const [name, format] of Object.entries(added)) checkFormat(name, format);
    return new FormatRegistry(new Map([...this.formats, ...Object.entries(added)]));
  }

  get(name: string): Format | undefined {
    return this.formats.get(name);
  }

  languageOf(name: string): Language {
    return this.formats.get(name)?.escape ?? "js";
  }

  contentTypeOf(name: string): string | undefined {
    const format = this.formats.get(name);
    return format && `${format.type}; charset=utf-8`;
  }
}

function checkFormat(name: string, format: Format): void {
  const valid =
    /^[a-z][a-z0-9_]*$/.test(name) &&
    /^[\w.+-]+\/[\w.+-]+$/.test(format?.type) &&
    [undefined, "html", "xml", "js", "text"].includes(format.escape);
  if (valid) return;
  throw invalidArgument(
    `The format ${describe(name)} is not valid. Give it a name in lower case, a type such as "text/vcard", ` +
      `and if you like an escape of "html", "xml", "js" or "text".`,
  );
}
