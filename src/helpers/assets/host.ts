import { noteInput } from "../../rendering/inputs.ts";
import type { Render } from "../../rendering/render.ts";
import { underBasePath } from "../../urls/base-path.ts";
import { baseUrlOf } from "../../urls/base-url.ts";
import { settingOf } from "../settings.ts";
import type { View } from "../view.ts";

/**
 * Where one asset is served from, in place of the engine's `assetHost`.
 *
 * @example
 * const cdn: HostOptions = { host: "cdn.example.com", protocol: "https" };
 */
export interface HostOptions {
  /** Takes the place of the engine's `assetHost`. */
  readonly host?: string | undefined;
  /** For a host that names none: `https`, `http`, or `relative` for `//host`. By default, the request's. */
  readonly protocol?: string | undefined;
}

/** Puts the asset host and the `basePath`, if there are any, before a path. */
export function withHost(render: Render, file: string, options: HostOptions): string {
  const path = underBasePath(file, render.settings);
  const host = assetHostFor(render, path, options.host);
  if (!host) return path;
  const origin = host.replace(/\/$/, "");
  if (/^(?:[a-z]+:)?\/\//i.test(origin)) return origin + path;
  const { protocol = "request" } = options;
  const scheme = protocol === "request" ? schemeOf(render) : protocol.replace(/:\/*$/, "");
  return `${scheme === undefined || scheme === "relative" ? "" : `${scheme}:`}//${origin}${path}`;
}

/**
 * The host of one asset. If `assetHost` is a function, its result joins the cache key, since it may
 * depend on anything.
 */
export function assetHostFor(render: Render, path: string, own?: string): string | null | undefined {
  const given = own ?? settingOf(render, "assetHost");
  if (typeof given !== "function") return given;
  noteInput(render, "assetHost", path);
  return given(path, render.exchange?.request as View["request"]);
}

function schemeOf(render: Render): string | undefined {
  return baseUrlOf(render)?.split(":", 1)[0];
}
