import type { ModuleExports, TemplateSource } from "../compiler/translation.ts";
import type { CoreView, Locals } from "./view.ts";

export type { TemplateSource };

// The public forms of these types, with the whole view and with examples, are in engine/handler.ts.

/**
 * Renders a template, given its assigns and locals as one object. What it returns, or promises, is
 * finished output: it must have escaped any data in it. `withEffects` can declare what else it does.
 */
export type TemplateFunction<View = CoreView> = (data: Locals, view: View) => unknown;

/**
 * Turns the files that end in one suffix into functions. It runs once for each file, not for each
 * render.
 */
export interface Handler<View = CoreView> {
  /** The format of a file whose name has none. By default, `html`. */
  readonly defaultFormat?: string;
  compile(source: TemplateSource): TemplateFunction<View> | Promise<TemplateFunction<View>>;
}

/**
 * A handler that turns each file into a module, as those for ERB and builders do. A build stores the
 * module, so a precompiled app calls only `instantiate`.
 */
export interface ModuleHandler<View = CoreView> {
  /** A build records this name. A file that was built by a handler of another name is translated again. */
  readonly name: string;
  /** The format of a file whose name has none. By default, `html`. */
  readonly defaultFormat?: string;
  /** Gives the code of an ES module, in JavaScript or TypeScript. Its imports resolve from the template's file. */
  translate(source: TemplateSource): { readonly code: string } | Promise<{ readonly code: string }>;
  instantiate(exports: ModuleExports, source: TemplateSource): TemplateFunction<View> | TemplateProgram<View>;
}

/**
 * A template that writes its output piece by piece, where a `TemplateFunction` returns it whole.
 */
export interface TemplateProgram<View = CoreView> {
  /**
   * Whether it may go on after `run` returns. Such a program never throws: it calls `context.fail`
   * if need be, and `context.end` in any case.
   */
  readonly async: boolean;
  run(context: TemplateContext<View>, locals: Locals): void;
}

/**
 * One run of a `TemplateProgram`.
 */
export interface TemplateContext<View = CoreView> {
  readonly view: View;
  readonly assigns: Record<string, unknown>;
  /** Appends finished output, without escaping it. A promise keeps its place, and is filled in later. */
  write(output: unknown): void;
  fail(error: unknown): void;
  end(): void;
}

export type AnyHandler = Handler | ModuleHandler;

export function isModuleHandler(handler: AnyHandler): handler is ModuleHandler {
  return typeof (handler as Handler).compile !== "function";
}
