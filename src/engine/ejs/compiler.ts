import { statSync } from "node:fs";
import type { SourceFile } from "../../errors/source-location.ts";
import { readTemplate } from "../../lookup/read-template.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { EjsTemplate } from "./template.ts";

/**
 * The part of the `ejs` package that the handler uses.
 *
 * @example
 * import ejs from "ejs";
 * const library: Ejs = ejs;
 */
export interface Ejs {
  compile(template: string, options?: object): (data: Record<string, unknown>) => string | Promise<string>;
}

/**
 * The options of EJS, which mean what they mean there.
 *
 * @example
 * const options: EjsOptions = { async: true, root: "views" };
 */
export interface EjsOptions {
  readonly async?: boolean | undefined;
  readonly rmWhitespace?: boolean | undefined;
  readonly strict?: boolean | undefined;
  readonly _with?: boolean | undefined;
  readonly localsName?: string | undefined;
  readonly destructuredLocals?: readonly string[] | undefined;
  readonly outputFunctionName?: string | undefined;
  readonly delimiter?: string | undefined;
  readonly openDelimiter?: string | undefined;
  readonly closeDelimiter?: string | undefined;
  readonly escape?: ((value: never) => string) | undefined;
  readonly context?: unknown;
  /** Where an include that starts with `/` is found. */
  readonly root?: string | readonly string[] | undefined;
  /** More folders in which a relative include is looked up. */
  readonly views?: readonly string[] | undefined;
  readonly includer?:
    | ((path: string, found: string) => { filename?: string; template?: string } | undefined)
    | undefined;
}

/** One `ejs` package with one set of options. */
export class EjsCompiler {
  readonly options: EjsOptions;
  /** Before version 4, a template works on its caller's data, so an include sees what was assigned to it. */
  readonly sharesData: boolean;
  /** Whether the keys of the data are variables. */
  readonly hasBareNames: boolean;
  /** The opening and the closing mark of a tag. */
  readonly marks: readonly [string, string];
  private readonly ejs: Ejs;
  private readonly loose = new BoundedMap<EjsTemplate>();

  constructor(ejs: Ejs, options: EjsOptions) {
    this.ejs = ejs;
    this.options = options;
    this.hasBareNames = !options.strict && options._with !== false;
    // An app may also set the delimiters on the package itself.
    const setting = (name: "delimiter" | "openDelimiter" | "closeDelimiter"): string | undefined =>
      options[name] || Reflect.get(ejs, name);
    const delimiter = setting("delimiter") ?? "%";
    this.marks = [
      (setting("openDelimiter") ?? "<") + delimiter,
      delimiter + (setting("closeDelimiter") ?? ">"),
    ];
    const probe = { isShared: false };
    ejs.compile(this.marks.join(" isShared = true "), { ...options, ...PROBE_OPTIONS })(probe);
    this.sharesData = probe.isShared;
  }

  compile(source: SourceFile): EjsTemplate {
    const { options } = this;
    const run = this.ejs.compile(source.text, {
      ...options,
      filename: source.file,
      // An error has a line only with this option.
      compileDebug: true,
      // EJS must not copy the data, or it would lose `include` and the helpers, which are not enumerable.
      unsafePrototypeLocals: true,
      destructuredLocals: [...(options.destructuredLocals ?? []), ...(this.hasBareNames ? [] : ["include"])],
    });
    return new EjsTemplate(this, source, run);
  }

  /** An included file that is not among the engine's templates, such as a style sheet. */
  fromDisk(file: string, reloads: boolean): EjsTemplate | undefined {
    const known = this.loose.get(file);
    if (known && !reloads) return known;
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
    return this.fromText(readTemplate(file));
  }

  fromText(source: SourceFile): EjsTemplate {
    const known = this.loose.get(source.file);
    return known?.source.text === source.text
      ? known
      : this.loose.remember(source.file, this.compile(source));
  }
}

const PROBE_OPTIONS = { async: false, strict: false, _with: true, destructuredLocals: [] };
