import { subscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import type { FastifyInstance } from "fastify";
import type { ModuleExports } from "../../compiler/translation.ts";
import { displayPath } from "../../errors/source-location.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { importAppModule } from "./app-module.ts";

/** How long a module that exports no app may take to start one. */
const PATIENCE_MS = 20_000;

const FACTORY_NAME = /^(build|create|make)(App|Server|Fastify)?$/;
const APP_NAME = /^(default|app|server|fastify|plugin)$/;
const TAKES_OPTIONS = /^[^(=]*\(\s*(\{|_?(opt|conf|settings|env|dep))/i;

type AppFunction = (...args: unknown[]) => unknown;

/** The app that a module exports, makes or starts. It is ready, and has not listened. */
export async function loadApp(file: string): Promise<FastifyInstance> {
  const made: FastifyInstance[] = [];
  const listening = new Promise<FastifyInstance>((found) => {
    subscribe("fastify.initialization", (message) => {
      const { fastify } = message as { fastify: FastifyInstance };
      made.push(fastify);
      // This promise never settles, so code that needs a listening server never runs.
      const listen = (): Promise<never> => new Promise(() => found(fastify));
      Object.assign(fastify, { listen });
    });
  });
  const exported = importAppModule(file).then(async (exports) => {
    const app = await appIn(exports);
    // The module may still be starting its app, as when it calls `start()` without `await`.
    if (!app) await Promise.race([once(process, "beforeExit"), setTimeout(PATIENCE_MS, 0, { ref: false })]);
    return app ?? made.at(-1);
  });
  const app = await Promise.race([listening, exported]);
  if (!app) {
    throw invalidArgument(
      `${displayPath(file)} makes no Fastify app. Export the app, a plugin, or a function that returns the app.`,
    );
  }
  await app.ready();
  return app;
}

async function appIn(exports: ModuleExports): Promise<FastifyInstance | undefined> {
  // The exports of a CommonJS module are those of its default.
  const inner = typeof exports.default === "object" && !isApp(exports.default) ? exports.default : {};
  const entries = Object.entries({ ...exports, ...inner });
  const given = entries.map(([, value]) => value).find(isApp);
  if (given) return given;

  const named = (pattern: RegExp) =>
    entries.find(([name, value]) => pattern.test(name) && typeof value === "function");
  const [name = "", value] = named(FACTORY_NAME) ?? named(APP_NAME) ?? [];
  if (!value) return undefined;
  const make = value as AppFunction;
  if (FACTORY_NAME.test(name) || !isPlugin(make)) {
    const app = await make(...(make.length > 0 ? [{}] : []));
    return isApp(app) ? app : undefined;
  }
  const { fastify } = await import("fastify");
  // The plugin is not encapsulated, so that the command can read its engine from the root instance.
  const plugin = Object.assign(make as () => Promise<void>, { [Symbol.for("skip-override")]: true });
  return fastify().register(plugin);
}

function isPlugin(make: AppFunction): boolean {
  return Symbol.for("plugin-meta") in make || (make.length > 0 && !TAKES_OPTIONS.test(String(make)));
}

function isApp(value: unknown): value is FastifyInstance {
  return typeof (value as Partial<FastifyInstance> | null | undefined)?.printRoutes === "function";
}
