import { checkOptions, checkString } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { toJson } from "../../escaping/html/script.ts";
import { Markup } from "../../output/markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import type { Render } from "../../rendering/render.ts";
import { nonceOf } from "../../rendering/secrets.ts";
import { settingOf } from "../settings.ts";
import { contentElement, voidElement } from "../tags/element.ts";
import type { View } from "../view.ts";
import { ASSET_CHECKS } from "./check-settings.ts";
import { locate } from "./locate.ts";

/**
 * One module of an import map.
 *
 * @example
 * const chart: ImportmapPin = { to: "vendor/chart.js", preload: false };
 */
export interface ImportmapPin {
  /** A script's name, path or URL. */
  readonly to: string;
  /** Whether to fetch it early: always, which is the default, never, or for the entry points that are named. */
  readonly preload?: boolean | string | readonly string[] | undefined;
  /** A hash for subresource integrity. */
  readonly integrity?: string | undefined;
}

/**
 * Scripts by the names under which modules import them. A name that ends in a slash maps a folder.
 *
 * @example
 * const importmap: Importmap = { application: "application.js", "controllers/": "controllers/" };
 */
export type Importmap = Readonly<Record<string, string | ImportmapPin>>;

/**
 * Prints the import map, preloads its modules, and imports an entry point.
 *
 * @example
 * <%= javascriptImportmapTags("admin") %>
 */
export function javascriptImportmapTags(
  this: View,
  entryPoint = "application",
  options: { readonly importmap?: Importmap | undefined } = {},
): Markup {
  checkOptions(options, ["importmap"], "javascriptImportmapTags");
  const { render } = frameOf(this);
  const pins = pinsOf(render, options.importmap);
  checkString(entryPoint, "An entry point");
  const names = pins.map(({ name }) => name);
  if (!names.some((name) => name === entryPoint || (name.endsWith("/") && entryPoint.startsWith(name)))) {
    const help = didYouMean(entryPoint, names) || " Add it to the engine's importmap option.";
    throw invalidArgument(`The import map has no module ${describe(entryPoint)}.${help}`);
  }
  const nonce = nonceOf(render, "script");
  const preloads = pins
    .filter(
      ({ name, preload = true }) =>
        !name.endsWith("/") && (preload === true || [preload].flat().includes(entryPoint)),
    )
    .map(({ to, integrity }) => voidElement("link", { rel: "modulepreload", href: to, integrity, nonce }));
  const tags = [mapTag(render, pins), ...preloads, javascriptImportModuleTag.call(this, entryPoint)];
  return new Markup([...new Set(tags.map(({ text }) => text))].join("\n"), "html");
}

/**
 * Prints only the import map: by default, the engine's.
 *
 * @example
 * <%= javascriptInlineImportmapTag() %>
 */
export function javascriptInlineImportmapTag(this: View, importmap?: Importmap): Markup {
  const { render } = frameOf(this);
  return mapTag(render, pinsOf(render, importmap));
}

/**
 * Imports modules by their names in the import map.
 *
 * @example
 * <%= javascriptImportModuleTag("checkout") %>
 */
export function javascriptImportModuleTag(this: View, ...names: string[]): Markup {
  const code = names.map((name) => `import ${toJson(checkString(name, "A module's name"))}`).join("\n");
  return script(frameOf(this).render, code, { type: "module" });
}

/** A pin whose `to` is a URL. */
type NamedPin = ImportmapPin & { readonly name: string };

function pinsOf(render: Render, given: Importmap | undefined): NamedPin[] {
  const importmap = given ?? settingOf(render, "importmap") ?? {};
  ASSET_CHECKS.importmap(importmap);
  return Object.entries(importmap).map(([name, value]) => {
    const pin = typeof value === "string" ? { to: value } : value;
    checkOptions(pin, ["to", "preload", "integrity"], `The module ${describe(name)}`);
    const isFolder = name.endsWith("/");
    const source = isFolder ? pin.to.replace(/\/?$/, "/") : pin.to;
    const { url } = locate(
      render,
      source,
      "javascript",
      isFolder ? { extname: false, skipPipeline: true } : {},
    );
    return { ...pin, name, to: url };
  });
}

function mapTag(render: Render, pins: readonly NamedPin[]): Markup {
  const hashes = pins.flatMap(({ to, integrity }) => (integrity ? [[to, integrity]] : []));
  const map = {
    imports: Object.fromEntries(pins.map(({ name, to }) => [name, to])),
    integrity: hashes.length > 0 ? Object.fromEntries(hashes) : undefined,
  };
  // A browser keeps the first mapping of a name, so Turbo must reload the page when the map changes.
  return script(render, toJson(map), { type: "importmap", "data-turbo-track": "reload" });
}

function script(render: Render, code: string, attributes: Record<string, string>): Markup {
  const nonce = nonceOf(render, "script");
  return contentElement("script", new Markup(code, "html"), { ...attributes, nonce }) as Markup;
}
