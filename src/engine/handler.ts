import type { ModuleExports, TemplateSource } from "../compiler/translation.ts";
import type {
  AnyHandler,
  Handler as CoreHandler,
  ModuleHandler as CoreModuleHandler,
} from "../handlers/handler.ts";
import type { Locals, View } from "../helpers/view.ts";

// The handlers folder knows only the core of a view. An app's handler gets the whole view, with its helpers.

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
  /** Whether `render` also finds its files as partials when their names do not start with `_`. */
  readonly plainPartials?: boolean;
  compile(source: TemplateSource): TemplateFunction | Promise<TemplateFunction>;
}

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
export interface ModuleHandler {
  /** A build records this name. A file that was built by a handler of another name is translated again. */
  readonly name: string;
  /** The format of a file whose name has none. By default, `html`. */
  readonly defaultFormat?: string;
  /** Gives the code of an ES module, in JavaScript or TypeScript. Its imports resolve from the template's file. */
  translate(source: TemplateSource): { readonly code: string } | Promise<{ readonly code: string }>;
  instantiate(exports: ModuleExports, source: TemplateSource): TemplateFunction | TemplateProgram;
}

/**
 * A template that writes its output piece by piece, where a `TemplateFunction` returns it whole.
 *
 * @example
 * const program: TemplateProgram = { async: false, run: (context) => context.write("Hello") };
 */
export interface TemplateProgram {
  /**
   * Whether it may go on after `run` returns. Such a program never throws: it calls `context.fail`
   * if need be, and `context.end` in any case.
   */
  readonly async: boolean;
  run(context: TemplateContext, locals: Locals): void;
}

/**
 * One run of a `TemplateProgram`.
 *
 * @example
 * const run = (context: TemplateContext) => context.write(context.view.render("menu"));
 */
export interface TemplateContext {
  readonly view: View;
  readonly assigns: Record<string, unknown>;
  /** Appends finished output, without escaping it. A promise keeps its place, and is filled in later. */
  write(output: unknown): void;
  fail(error: unknown): void;
  end(): void;
}

/** The parameter's type makes the compiler check the public types above against those that the registry uses. */
export function handlersOf(options: {
  readonly handlers?: Readonly<Record<string, CoreHandler<View> | CoreModuleHandler<View>>> | undefined;
}): Readonly<Record<string, AnyHandler>> | undefined {
  // The cast is safe, because a render always passes the whole view.
  return options.handlers as Record<string, AnyHandler> | undefined;
}
