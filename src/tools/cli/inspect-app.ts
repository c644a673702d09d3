import { setTimeout } from "node:timers/promises";
import type { Engine } from "../../engine/engine.ts";
import { toPath } from "../../engine/folders.ts";
import type { Folder } from "../../engine/options.ts";
import { displayPath } from "../../errors/source-location.ts";
import { TemplateError } from "../../errors/template-error.ts";
import { invalidArgument, ViewError } from "../../errors/view-error.ts";
import { helpersOf } from "../../fastify/controller/declarations.ts";
import { type Route, routeTableOf } from "../../urls/route-table.ts";
import type { RouteShape } from "../check/declarations/declare-routes.ts";
import { slotsOf } from "../check/findings/route-arguments.ts";
import { findAppModule } from "./app-module.ts";
import type { AppSettings } from "./inspect-apart.ts";
import { loadApp } from "./load-app.ts";

/** An app's `onClose` hooks get this long, so that one which hangs does not hold the command up. */
const CLOSING_MS = 3000;

export interface InspectedApp extends AppSettings {
  readonly routes: readonly Route[];
  readonly namedRoutes: ReadonlyMap<string, RouteShape>;
}

/** Loads the app in a module, reads what it has, and closes it. */
export async function inspectApp(module: string | undefined): Promise<InspectedApp> {
  const file = findAppModule(module);
  const failure = `The app in ${displayPath(file)} does not load.`;
  const app = await loadApp(file).catch((cause: unknown) => {
    // Without tsx the module loads like a template's import and fails with a TemplateError, although it is
    // not a template.
    if (cause instanceof TemplateError) throw invalidArgument(`${failure}\n${cause.message}`);
    if (cause instanceof ViewError) throw cause;
    throw new ViewError("AV_INVALID_ARGUMENT", failure, { cause });
  });
  const { routes, named } = routeTableOf(app);
  const engine = app.hasDecorator("views") ? (app.views as Engine) : undefined;
  const helpers = routes.flatMap(({ controller }) => (controller ? helpersOf(controller) : []));
  const inspected: InspectedApp = {
    routes,
    namedRoutes: named,
    routeSlots: slotsOf(named),
    helperNames: [
      ...(engine?.helpers.names.filter((name) => engine.helpers.has(name)) ?? []),
      ...helpers.flatMap((each) => Object.keys(each)),
    ],
    formats: engine?.loader.formats,
    views: pathsOf(engine?.settings.views),
    layouts: pathsOf(engine?.settings.layouts),
  };
  await Promise.race([app.close(), setTimeout(CLOSING_MS)]);
  return inspected;
}

function pathsOf(folders: Folder | readonly Folder[] | undefined): string[] | undefined {
  return folders === undefined ? undefined : [folders].flat().map((folder) => toPath(folder, "A folder"));
}
