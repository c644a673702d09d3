import type { SourceFile } from "../errors/source-location.ts";
import type { Locals, View } from "../helpers/view.ts";
import type { Language } from "../output/markup.ts";

/** A template file, as a handler gets it. */
export interface TemplateSource extends SourceFile {
  /** The format in the file's name, else the handler's default. */
  readonly format: string;
  /** The escaping rules of that format. */
  readonly language: Language;
}

/**
 * Renders a template, given its assigns and locals as one object. What it returns, or promises, is
 * finished output: it must have escaped any data in it. `withEffects` can declare what else it does.
 */
export type TemplateFunction = (data: Locals, view: View) => unknown;

/**
 * Turns the files that end in one suffix into functions. It runs once for each file, not for each
 * render.
 *
 * @example
 * const markdown: Handler = {
 *   compile({ text }) {
 *     const html = marked.parse(text);
 *     return () => html;
 *   },
 * };
 * await createViews({ handlers: { md: markdown } });
 */
export interface Handler {
  /** The format of a file whose name has none. By default, `html`. */
  readonly defaultFormat?: string;
  compile(source: TemplateSource): TemplateFunction | Promise<TemplateFunction>;
}
