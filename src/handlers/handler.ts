import type { TemplateSource } from "../compiler/translation.ts";
import type { Locals, View } from "../helpers/view.ts";

export type { TemplateSource };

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
