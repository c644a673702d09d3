import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { isPlainObject } from "../../support/plain-object.ts";

/** Checks of asset options for the engine's start. Each throws if its value cannot work. */
export const ASSET_CHECKS = {
  viteDevServer(server: unknown): void {
    const isUrl = typeof server === "string" || server instanceof URL;
    if (server === false || (isUrl ? /^(?:https?:\/)?\//.test(String(server)) : Object(server).config))
      return;
    throw invalidArgument(
      `viteDevServer must be a URL such as "http://localhost:5173", or what Vite's createServer gives, but is ${describe(server)}.`,
    );
  },
  importmap(pins: unknown): void {
    if (!isPlainObject(pins))
      throw invalidArgument(
        `importmap must be an object of scripts by module name, but is ${describe(pins)}.`,
      );
    for (const [name, pin] of Object.entries(pins)) {
      if (typeof (isPlainObject(pin) ? pin.to : pin) === "string") continue;
      throw invalidArgument(
        `The module ${describe(name)} of the import map must be a script's name, path or URL, or { to, preload, integrity }, but is ${describe(pin)}.`,
      );
    }
  },
};
