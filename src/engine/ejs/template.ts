import { offsetOf, type SourceFile } from "../../errors/source-location.ts";
import type { Locals } from "../../handlers/view.ts";
import { PendingMarkup } from "../../output/pending-markup.ts";
import type { Frame } from "../../rendering/frame.ts";
import { resolveName } from "../../rendering/names.ts";
import { NO_LOCALS } from "../../rendering/run-template.ts";
import type { Ejs, EjsCompiler } from "./compiler.ts";
import { include } from "./include.ts";
import { Placeholders } from "./placeholders.ts";

/** What EJS puts before the message of an error: the file, the line, and the lines around it. */
const ERROR_PREFIX = /^[^\n]*:(\d+)\n(?:(?: >> | {4})\d+\| [^\n]*\n)+\n/;

/** A name, with the `locals.` or the dot before it, and the bracket or the dot after it. */
const NAME = /(?<![\w$])(locals\??\.|(?<!\.\.)\.)?([A-Za-z_$][\w$]*)(?=(\s*[(.])?)/g;

/** A compiled EJS file. */
export class EjsTemplate {
  readonly compiler: EjsCompiler;
  readonly source: SourceFile;
  readonly mentionsBody: boolean;
  private readonly compiled: ReturnType<Ejs["compile"]>;
  private readonly requiredNames: readonly string[];

  constructor(compiler: EjsCompiler, source: SourceFile, compiled: ReturnType<Ejs["compile"]>) {
    this.compiler = compiler;
    this.source = source;
    this.compiled = compiled;
    const [open, close] = compiler.marks;
    const tags = source.text.split(open).slice(1);
    const code = tags.map((tag) => (tag.startsWith("#") ? "" : tag.split(close)[0])).join(";");
    // An include, or a function that is given the locals, may read the body.
    this.mentionsBody = /\b(?:body|include|locals)\b/.test(code) || !compiler.hasBareNames;
    this.requiredNames = requiredNamesIn(code);
  }

  /** Gives the output as a list of text and pending markup. With the `async` option, it promises that list. */
  run(frame: Frame, data: Locals): unknown[] | Promise<unknown[]> {
    const placeholders = new Placeholders();
    const text = this.toText(frame, data, placeholders);
    return typeof text === "string" ? placeholders.fill(text) : text.then((all) => placeholders.fill(all));
  }

  toText(frame: Frame, data: Locals, placeholders: Placeholders): string | Promise<string> {
    const fail = (error: unknown): never => {
      throw this.locate(error, frame);
    };
    try {
      const text = this.compiled(this.localsOf(frame, data, placeholders));
      return typeof text === "string" ? text : text.catch(fail);
    } catch (error) {
      return fail(error);
    }
  }

  private localsOf(frame: Frame, data: Locals, placeholders: Placeholders): Record<string, unknown> {
    const { sharesData, hasBareNames } = this.compiler;
    const locals: Record<string, unknown> = sharesData ? {} : Object.create(null);
    for (const key of Object.keys(data))
      if (key !== "__proto__" && key !== "constructor") locals[key] = data[key];
    if (!hasBareNames || !("include" in locals)) {
      const value = (path: unknown, more?: Locals): unknown =>
        include({ template: this, frame, placeholders, data: sharesData ? locals : data }, path, more);
      Object.defineProperty(locals, "include", { value, writable: true });
    }
    for (const name of this.requiredNames) {
      if (name in locals || !(name in frame.view)) continue;
      Object.defineProperty(locals, name, { get: () => helperOf(name, frame, placeholders) });
    }
    return locals;
  }

  /** Moves the position from the message to the frame, so that the error looks like that of any other template. */
  private locate(error: unknown, frame: Frame): unknown {
    if (!(error instanceof Error) || frame.template.source.file !== this.source.file) return error;
    const [prefix, line] = ERROR_PREFIX.exec(error.message) ?? [];
    if (prefix === undefined) return error;
    error.message = error.message.slice(prefix.length);
    frame.at = offsetOf(this.source.text, Number(line), 1);
    return error;
  }
}

/**
 * The names that are only ever called or read from, as in `linkTo(…)` and `tag.br()`. EJS would throw if one
 * were missing, so a helper can take its place. A name that is tested, as in `locals.label`, must stay undefined.
 */
function requiredNamesIn(code: string): string[] {
  const required = new Set<string>();
  const others = new Set<string>();
  for (const [, owner, name, use] of code.matchAll(NAME)) {
    if (owner !== ".") (use && !owner ? required : others).add(name!);
  }
  return [...required].filter((name) => !others.has(name) && !(name in globalThis));
}

function helperOf(name: string, frame: Frame, placeholders: Placeholders): unknown {
  const helper = resolveName(name, NO_LOCALS, frame);
  if (typeof helper !== "function") return helper;
  return new Proxy(helper, {
    apply(target, self, args) {
      const result: unknown = Reflect.apply(target, self, args);
      return result instanceof PendingMarkup ? placeholders.standIn(result) : result;
    },
  });
}
