import type { FastifyInstance } from "fastify";
import { Engine } from "../../engine/engine.ts";
import { routeTableOf } from "../../urls/route-table.ts";
import { ERROR_PAGE } from "../reply/public-error.ts";
import { asDevPage } from "./dev-page.ts";
import { errorPage } from "./error-page.ts";
import { explorerPage } from "./explorer.ts";
import { addLiveReload } from "./live-reload.ts";
import type { DevOptions } from "./options.ts";
import { addPreviewRoute } from "./previews.ts";

export async function addDevTools(app: FastifyInstance, options: DevOptions): Promise<void> {
  if (options.liveReload) await addLiveReload(app);
  if (options.errorPage) app.decorate(ERROR_PAGE, errorPage);
  if (!options.explorer) return;
  addPreviewRoute(app);
  app.get("/_views", async (_request, reply) => {
    const engine = Engine.of(app.views);
    await engine.refresh();
    return asDevPage(reply, "Views", (html) => explorerPage(html, engine, routeTableOf(app)));
  });
}
