import type { View } from "../../handlers/view.ts";
import type { Render } from "../../rendering/render.ts";
import { baseUrlOf } from "../../urls/base-url.ts";

export interface HostOptions {
  /** Takes the place of the engine's `assetHost`. */
  readonly host?: string | undefined;
  /** For a host that names none: `https`, `http`, or `relative` for `//host`. By default, the request's. */
  readonly protocol?: string | undefined;
}

/** Puts the asset host, if there is one, before a path. */
export function withHost(render: Render, path: string, options: HostOptions): string {
  const given = options.host ?? render.settings.assetHost;
  const host = typeof given === "function" ? given(path, render.exchange?.request as View["request"]) : given;
  if (!host) return path;
  const origin = host.replace(/\/$/, "");
  if (/^(?:[a-z]+:)?\/\//i.test(origin)) return origin + path;
  const { protocol = "request" } = options;
  const scheme = protocol === "request" ? baseUrlOf(render)?.split(":", 1)[0] : protocol.replace(/:\/*$/, "");
  return `${scheme === undefined || scheme === "relative" ? "" : `${scheme}:`}//${origin}${path}`;
}
