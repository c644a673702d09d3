import type { FastifyPluginAsync, FastifyReply } from "fastify";
import { rankHelpers } from "../cache/fingerprint.ts";
import { rankFunctions } from "../engine/cache-inputs.ts";
import { checkSwitches } from "../engine/check-settings.ts";
import { Engine } from "../engine/engine.ts";
import type { ViewsOptions } from "../engine/options.ts";
import { checkName } from "../engine/plan-page.ts";
import type { Views } from "../engine/views.ts";
import { isOn } from "../support/switch.ts";
import { routeTableOf } from "../urls/route-table.ts";
import { rankControllerHelpers } from "./controller/dispatch.ts";
import type { DevOptions } from "./dev/options.ts";
import { addFreshWhen } from "./reply/fresh-when.ts";
import { decorateLocals } from "./reply/locals.ts";
import { redirectTo } from "./reply/redirect.ts";
import { type ReplyRenderOptions, render, renderToString } from "./reply/render-reply.ts";
import { sendData } from "./reply/send-data.ts";
import { prependViewPath } from "./reply/view-paths.ts";
import { resource, resources } from "./routing/resources.ts";
import { addRouteHelpers } from "./routing/route-helpers.ts";
import { watchRoutes } from "./routing/watch-routes.ts";
import { readViewName } from "./view-name.ts";

/**
 * The options of `createViews`, or an engine made with it.
 *
 * @example
 * await app.register(actionView, { engine: await createViews() });
 */
export interface ActionViewOptions extends ViewsOptions, DevOptions {
  /** Any other options extend this engine, as those of an inner scope do. */
  readonly engine?: Views | undefined;
}

const NAME = "fastify-action-view";

/** Fastify's own options for `register`, which it passes on to the plugin. */
const REGISTER_OPTIONS = new Set(["prefix", "logLevel", "logSerializers"]);

/** NestJS's `@Render` calls `reply.view`, with a name that may have endings. */
function view(
  this: FastifyReply,
  written: string,
  assigns?: object,
  options?: ReplyRenderOptions,
): FastifyReply {
  const { path, format, locale, variant } = readViewName(Engine.of(this.server.views), checkName(written));
  return render.call(this, path, assigns, { format, locale, variant, ...options });
}

const register: FastifyPluginAsync<ActionViewOptions> = async (app, all) => {
  const { engine: given, errorPage, explorer, liveReload, ...rest } = all;
  const options: ViewsOptions = Object.fromEntries(
    Object.entries(rest).filter(([name]) => !REGISTER_OPTIONS.has(name)),
  );
  const inherited = app.hasDecorator("views") ? app.views : undefined;
  const base = given ?? inherited;
  const parent = base && Engine.of(base);
  const engine = parent && Object.keys(options).length === 0 ? parent : await Engine.create(options, parent);
  if (engine !== parent) app.addHook("onClose", () => engine.close());

  checkSwitches({ errorPage, explorer, liveReload });
  for (const each of [parent?.settings ?? {}, options]) {
    rankHelpers(app.server, each.helpers ?? {});
    rankFunctions(app.server, each);
  }
  addRouteHelpers(engine, routeTableOf(app));
  app.decorate("views", engine);
  const tools = { errorPage: isOn(errorPage), explorer: isOn(explorer), liveReload: isOn(liveReload) };
  if (Object.values(tools).includes(true) && process.env.NODE_ENV !== "production") {
    const { addDevTools } = await import("./dev/dev-tools.ts");
    await addDevTools(app, tools);
  }
  if (inherited) return;
  decorateLocals(app);
  app.decorateReply("render", render);
  app.decorateReply("renderToString", renderToString);
  addFreshWhen(app);
  app.decorateReply("prependViewPath", prependViewPath);
  // An app may have methods of its own with these names, so they are added last, and only if it has none.
  app.addHook("onReady", async () => {
    for (const [name, method] of Object.entries<unknown>({ redirectTo, sendData, view }))
      if (!app.hasReplyDecorator(name)) app.decorateReply(name, method);
  });
  app.decorate("resources", resources);
  app.decorate("resource", resource);
  app.addHook("onRoute", rankControllerHelpers);
  watchRoutes(app);
};

/**
 * The Fastify plugin. Register it again in an inner scope to give that scope folders and helpers of
 * its own, ahead of those it inherits.
 *
 * @example
 * await app.register(actionView);
 * app.get("/", (_request, reply) => reply.render("posts/index", { posts }));
 */
export const actionView: FastifyPluginAsync<ActionViewOptions> = Object.assign(register, {
  // What fastify-plugin would set. That is CommonJS, which keeps an app from being bundled as an ES module.
  [Symbol.for("skip-override")]: true,
  [Symbol.for("fastify.display-name")]: NAME,
  [Symbol.for("plugin-meta")]: { name: NAME, fastify: "5.x" },
});
