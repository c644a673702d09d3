import { readFileSync, statSync } from "node:fs";
import { describe, messageOf } from "../../errors/describe.ts";
import { ViewError } from "../../errors/view-error.ts";
import type { Render } from "../../rendering/render.ts";
import type { RenderSettings } from "../settings.ts";
import { settingsOf } from "../settings.ts";
import { devServerOf } from "./vite-dev-server.ts";
import { Manifest } from "./vite-manifest.ts";

interface Loaded {
  readonly manifest: Manifest;
  /** Changes when the file does. It is `undefined` if the file is never checked again. */
  readonly stamp: string | undefined;
}

const loaded = new WeakMap<RenderSettings, Loaded>();

/** The engine's Vite manifest, if it has one. One render sees one version of it. */
export function manifestOf(render: Render): Manifest | undefined {
  return settingsOf(render).viteManifest === undefined ? undefined : render.state(currentManifest);
}

function currentManifest({ settings }: Render): Manifest {
  return loadManifest(settings);
}

/** Loads the manifest that the settings name. Without `reload`, it is read once for each settings object. */
export function loadManifest(settings: RenderSettings): Manifest {
  const source = settings.viteManifest;
  let current = loaded.get(settings);
  if (current && current.stamp === undefined) return current.manifest;
  if (typeof source === "string" || source instanceof URL)
    current = read(source, settings.reload === true, current);
  else current = { manifest: new Manifest(source), stamp: undefined };
  loaded.set(settings, current);
  return current.manifest;
}

function read(file: string | URL, reload: boolean, known: Loaded | undefined): Loaded {
  try {
    const { mtimeMs, ctimeMs, size } = statSync(file);
    const stamp = reload ? `${mtimeMs} ${ctimeMs} ${size}` : undefined;
    if (known && known.stamp === stamp) return known;
    // Some tools on Windows start a file with a byte-order mark.
    const text = readFileSync(file, "utf8").replace(/^\ufeff/, "");
    return { manifest: new Manifest(JSON.parse(text)), stamp };
  } catch (cause) {
    if (cause instanceof ViewError) throw cause;
    throw new ViewError(
      "AV_INVALID_ARGUMENT",
      `The Vite manifest ${describe(String(file))} cannot be read: ${messageOf(cause)}. Run vite build with build.manifest on.`,
      { cause },
    );
  }
}

export function assetVersionOf(render: Render): string | undefined {
  return devServerOf(settingsOf(render))?.base ?? manifestOf(render)?.version;
}
