import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import type { AnyHandler, Handler, ModuleHandler } from "./handler.ts";

/** Maps the endings of file names to handlers. */
export class HandlerRegistry {
  private readonly handlers: ReadonlyMap<string, AnyHandler>;

  constructor(handlers: ReadonlyMap<string, AnyHandler> = new Map()) {
    this.handlers = handlers;
  }

  /** The endings in the order of registration, which decides between two files of one name. */
  get suffixes(): string[] {
    return [...this.handlers.keys()];
  }

  /** A registry with these handlers too. One with the same suffix takes the old one's place. */
  with(added: Readonly<Record<string, AnyHandler>> = {}): HandlerRegistry {
    const handlers = new Map(this.handlers);
    for (const [suffix, handler] of Object.entries(added)) {
      if (!/^[\w-]+(\.[\w-]+)*$/.test(suffix)) {
        throw invalidArgument(
          `${describe(suffix)} cannot name a handler. Write the end of the file name without its first dot, such as "md".`,
        );
      }
      if (!isHandler(handler)) {
        throw invalidArgument(
          `The "${suffix}" handler is ${describe(handler)}. Write { compile(source) { return (data, view) => output } }, or { name, translate, instantiate }.`,
        );
      }
      handlers.set(suffix, handler);
    }
    return new HandlerRegistry(handlers);
  }

  /** The handler with the longest suffix that ends this file name. */
  match(fileName: string): { suffix: string; handler: AnyHandler } | undefined {
    for (let dot = fileName.indexOf(".", 1); dot !== -1; dot = fileName.indexOf(".", dot + 1)) {
      const suffix = fileName.slice(dot + 1);
      const handler = this.handlers.get(suffix);
      if (handler) return { suffix, handler };
    }
    return undefined;
  }
}

function isHandler(value: Partial<Handler & ModuleHandler> | undefined): boolean {
  const { compile, name, translate, instantiate } = value ?? {};
  const isModuleHandler =
    typeof name === "string" && [translate, instantiate].every((step) => typeof step === "function");
  return typeof compile === "function" || isModuleHandler;
}
