import type { FastifyReply } from "fastify";
import type { Engine } from "../../engine/engine.ts";
import { toPath } from "../../engine/folders.ts";
import type { Folder } from "../../engine/options.ts";
import type { Scope } from "../../engine/plan-page.ts";
import { prependedScope } from "../../engine/prepended-scope.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { forErrorHandler } from "./public-error.ts";

const VIEW_PATHS = Symbol("view paths");

type Holder = FastifyReply & { [VIEW_PATHS]?: readonly string[] };

export function prependViewPath(this: FastifyReply, folders: Folder | readonly Folder[]): void {
  const holder = this as Holder;
  try {
    holder[VIEW_PATHS] = [...new Set([...[folders].flat().map(checkFolder), ...(holder[VIEW_PATHS] ?? [])])];
  } catch (error) {
    throw forErrorHandler(error, this);
  }
}

/** Where a reply's templates come from, brought up to date. It is the engine itself whenever it can be. */
export function scopeOf(reply: FastifyReply, engine: Engine): Scope | Promise<Scope> {
  const folders = (reply as Holder)[VIEW_PATHS];
  const refreshing = engine.refresh();
  if (folders) return Promise.resolve(refreshing).then(() => prependedScope(engine, folders));
  return refreshing ? refreshing.then(() => engine) : engine;
}

/** Templates are code, and a theme's name often comes from the request. */
function checkFolder(folder: Folder): string {
  if (typeof folder !== "string" || !/(?:^|[/\\])\.\.(?:[/\\]|$)|\0/.test(folder))
    return toPath(folder, "A views folder");
  throw invalidArgument(
    `A prepended folder cannot have ".." or a NUL in it, as ${describe(folder)} does. Choose it from a list of your own.`,
  );
}
