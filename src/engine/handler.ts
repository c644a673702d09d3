import type {
  AnyHandler,
  Handler as CoreHandler,
  ModuleHandler as CoreModuleHandler,
  TemplateContext as CoreTemplateContext,
  TemplateFunction as CoreTemplateFunction,
  TemplateProgram as CoreTemplateProgram,
} from "../handlers/handler.ts";
import type { View } from "../helpers/view.ts";

// The handlers folder knows only the core of a view. An app's handler gets the whole view, with its helpers.

/**
 * Renders a template, given its assigns and locals as one object. What it returns, or promises, is
 * finished output: it must have escaped any data in it. `withEffects` can declare what else it does.
 */
export type TemplateFunction = CoreTemplateFunction<View>;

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
export interface Handler extends CoreHandler<View> {}

/**
 * A handler that turns each file into a module, as those for ERB and builders do. A build stores the
 * module, so a precompiled app calls only `instantiate`.
 *
 * @example
 * const markdown: ModuleHandler = {
 *   name: "markdown",
 *   translate: ({ text }) => ({ code: `export default ${JSON.stringify(marked.parse(text))};` }),
 *   instantiate: (exports) => () => exports.default,
 * };
 */
export interface ModuleHandler extends CoreModuleHandler<View> {}

/**
 * A template that writes its output piece by piece, where a `TemplateFunction` returns it whole.
 *
 * @example
 * const program: TemplateProgram = { async: false, run: (context) => context.write("Hello") };
 */
export interface TemplateProgram extends CoreTemplateProgram<View> {}

/**
 * One run of a `TemplateProgram`.
 *
 * @example
 * const run = (context: TemplateContext) => context.write(context.view.render("menu"));
 */
export interface TemplateContext extends CoreTemplateContext<View> {}

/** An app's handlers, typed for the registry. That is safe, because a render always passes the whole view. */
export function handlersOf({
  handlers,
}: {
  readonly handlers?: Readonly<Record<string, Handler | ModuleHandler>> | undefined;
}): Readonly<Record<string, AnyHandler>> | undefined {
  return handlers as Record<string, AnyHandler> | undefined;
}
