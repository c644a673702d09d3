import type { ModuleExports, TemplateSource } from "../compiler/translation.ts";
import type { CoreView, Locals } from "./view.ts";

export type { TemplateSource };

// engine/handler.ts describes these types, in their public form with the whole view.

export type TemplateFunction<View = CoreView> = (data: Locals, view: View) => unknown;

export interface Handler<View = CoreView> {
  readonly defaultFormat?: string;
  readonly plainPartials?: boolean;
  compile(source: TemplateSource): TemplateFunction<View> | Promise<TemplateFunction<View>>;
}

export interface ModuleHandler<View = CoreView> {
  readonly name: string;
  readonly defaultFormat?: string;
  translate(source: TemplateSource): { readonly code: string } | Promise<{ readonly code: string }>;
  instantiate(exports: ModuleExports, source: TemplateSource): TemplateFunction<View> | TemplateProgram<View>;
}

export interface TemplateProgram<View = CoreView> {
  readonly async: boolean;
  run(context: TemplateContext<View>, locals: Locals): void;
}

export interface TemplateContext<View = CoreView> {
  readonly view: View;
  readonly assigns: Record<string, unknown>;
  write(output: unknown): void;
  fail(error: unknown): void;
  end(): void;
}

export type AnyHandler = Handler | ModuleHandler;

export function isModuleHandler(handler: AnyHandler): handler is ModuleHandler {
  return typeof (handler as Handler).compile !== "function";
}
