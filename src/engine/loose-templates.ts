import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { LRUCache } from "lru-cache";
import { describe } from "../errors/describe.ts";
import { displayPath } from "../errors/source-location.ts";
import { invalidArgument, MissingTemplateError } from "../errors/view-error.ts";
import { checkSize } from "../lookup/read-template.ts";
import type { Template } from "../lookup/template.ts";
import type { Identity, TemplateLoader } from "../lookup/template-loader.ts";

/** The templates that are in no view folder: inline ones, and files given by path. */
export class LooseTemplates {
  private readonly loader: TemplateLoader;
  private readonly reload: boolean;
  private readonly cache = new LRUCache<string, Template>({
    max: 500,
    maxSize: 16_000_000,
    sizeCalculation: (template, key) => template.source.text.length + key.length,
  });

  constructor(loader: TemplateLoader, reload: boolean) {
    this.loader = loader;
    this.reload = reload;
  }

  async inline(text: string, type: string, format: string | undefined): Promise<Template> {
    if (typeof text !== "string")
      throw invalidArgument(`An inline template must be a string, but is ${describe(text)}.`);
    const suffix = type === "builder" ? "builder.ts" : type;
    const key = `inline\0${suffix}\0${format}\0${text}`;
    const known = this.cache.get(key);
    if (known) return known;
    // Its imports resolve from the working folder.
    const file = resolve(`(inline).${suffix}`);
    checkSize(file, Buffer.byteLength(text));
    const identity = this.identify(file);
    const source = {
      file,
      text: suffix.startsWith("builder.") ? asModule(text) : text.replace(/^\ufeff/, ""),
    };
    return this.keep(
      key,
      await this.loader.compile(source, { ...identity, name: { ...identity.name, format } }),
    );
  }

  async file(file: string): Promise<Template> {
    const known = this.cache.get(file);
    if (known && !this.reload) return known;
    const identity = this.identify(file);
    if (!existsSync(file)) throw new MissingTemplateError(`There is no file ${describe(displayPath(file))}.`);
    return this.keep(file, await this.loader.load(file, identity, known));
  }

  clear(): void {
    this.cache.clear();
  }

  private identify(file: string): Identity {
    const identity = this.loader.identify(basename(file));
    if (identity) return identity;
    const suffixes = this.loader.handlers.suffixes.map((suffix) => `.${suffix}`).join(", ");
    throw invalidArgument(
      `No handler takes ${describe(basename(file))}. A template's name ends in one of ${suffixes}.`,
    );
  }

  private keep(key: string, template: Template): Template {
    if (template.error) throw template.error;
    this.cache.set(key, template);
    return template;
  }
}

/** An inline builder may be just the body of the function. */
function asModule(text: string): string {
  return /\bexport\s+default\b/.test(text)
    ? text
    : `export default async function (xml, assigns, view) { ${text}\n}`;
}
