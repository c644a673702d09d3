import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import { Markup } from "../../output/markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import type { Render } from "../../rendering/render.ts";
import { settingOf, settingsOf } from "../settings.ts";
import { contentElement, voidElement } from "../tags/element.ts";
import type { View } from "../view.ts";
import { manifestOf } from "./load-manifest.ts";
import { type Asset, type AssetOptions, locate, urlOfFile } from "./locate.ts";
import {
  type AssetTagOptions,
  nonceFor,
  type SourcesAnd,
  splitOptions,
  splitSources,
} from "./tag-options.ts";
import { devServerOf, isStyleSource } from "./vite-dev-server.ts";
import { isStylesheet } from "./vite-manifest.ts";

/**
 * Links stylesheets by name, path, URL or group. For an entry of Vite's, it links the CSS that the entry imports.
 *
 * @example
 * <%= stylesheetLinkTag("main", { media: "print" }) %>
 */
export function stylesheetLinkTag(this: View, ...args: SourcesAnd<AssetTagOptions>): Markup {
  const { render } = frameOf(this);
  const [sources, options] = splitSources(args);
  const [where, attributes] = splitOptions(options);
  const assets = locateAll(render, sources, "stylesheet", where);
  const links = assets.flatMap((asset) => stylesheetLinks(render, asset, where, attributes));
  return lines([...hotReloadTags(render, assets, attributes.nonce), ...links]);
}

/**
 * Includes scripts by name, path, URL or group. An entry of Vite's is a module, and comes with its
 * CSS, unless `stylesheets` is `false`, and with preloads of the chunks that it imports.
 *
 * @example
 * <%= javascriptIncludeTag("main", { defer: true }) %>
 */
export function javascriptIncludeTag(
  this: View,
  ...args: SourcesAnd<AssetTagOptions & { readonly stylesheets?: boolean }>
): Markup {
  const { render } = frameOf(this);
  const [sources, options] = splitSources(args);
  const [where, { stylesheets = true, ...attributes }] = splitOptions(options);
  const { crossorigin } = attributes;
  const nonce = nonceFor(render, "script", attributes.nonce);
  const assets = locateAll(render, sources, "javascript", where);

  const built = assets.flatMap(({ chunk }) => chunk ?? []);
  const links = assets
    .filter((asset) => isViteStylesheet(asset) || (asset.chunk && stylesheets))
    .flatMap((asset) => stylesheetLinks(render, asset, where, { crossorigin, nonce: attributes.nonce }));
  const scripts = assets
    .filter((asset) => !isViteStylesheet(asset))
    .map(({ url, chunk, devSource }) => {
      const module = (chunk || devSource) && { type: "module", integrity: chunk?.integrity };
      return contentElement("script", "", { src: url, ...module, ...attributes, nonce }) as Markup;
    });
  const preloads = (built.length === 0 ? [] : manifestOf(render)!.withImports(built))
    .filter((chunk) => !built.includes(chunk))
    .map(({ file, integrity }) => {
      const href = urlOfFile(render, file, where);
      return voidElement("link", { rel: "modulepreload", href, integrity, crossorigin, nonce });
    });
  return lines([...hotReloadTags(render, assets, attributes.nonce), ...links, ...scripts, ...preloads]);
}

function isViteStylesheet({ chunk, devSource = "" }: Asset): boolean {
  return chunk ? isStylesheet(chunk) : isStyleSource(devSource);
}

/** Loads Vite's client. A browser runs a module once, however many tags name it. */
function hotReloadTags(render: Render, assets: readonly Asset[], given: unknown): Markup[] {
  if (!assets.some(({ devSource }) => devSource)) return [];
  const src = devServerOf(settingsOf(render))!.urlOf("@vite/client");
  const client = contentElement("script", "", {
    src,
    type: "module",
    nonce: nonceFor(render, "script", given),
  });
  // The client gives this nonce to the style elements that it adds.
  const nonce = nonceFor(render, "style", given);
  return [
    ...(nonce ? [voidElement("meta", { property: "csp-nonce", nonce: String(nonce) })] : []),
    client as Markup,
  ];
}

function stylesheetLinks(
  render: Render,
  { url, chunk, devSource }: Asset,
  where: AssetOptions,
  attributes: HtmlAttributes,
): Markup[] {
  const nonce = nonceFor(render, "style", attributes.nonce);
  const link = (href: string, integrity?: string): Markup =>
    voidElement("link", { rel: "stylesheet", href, integrity, ...attributes, nonce });
  // From the dev server, a script adds its own CSS to the page.
  if (devSource && !isStyleSource(devSource)) return [];
  if (!chunk || isStylesheet(chunk)) return [link(url, chunk?.integrity)];
  return manifestOf(render)!
    .stylesheetsOf(chunk)
    .map((file) => link(urlOfFile(render, file, where)));
}

function locateAll(
  render: Render,
  sources: readonly unknown[],
  type: "javascript" | "stylesheet",
  where: AssetOptions,
): Asset[] {
  const assetGroups = settingOf(render, "assetGroups") ?? {};
  checkOptions(assetGroups, ["javascript", "stylesheet"], "assetGroups");
  const groups = assetGroups[type] ?? {};
  // Within a group, its own name means the file of that name.
  const expand = (source: unknown, within: readonly string[]): unknown[] => {
    if (typeof source !== "string" || !Object.hasOwn(groups, source) || within.includes(source))
      return [source];
    const members = groups[source];
    if (Array.isArray(members)) return members.flatMap((member) => expand(member, [...within, source]));
    throw invalidArgument(
      `The asset group ${describe(source)} must be an array of names, but is ${describe(members)}.`,
    );
  };
  return sources.flatMap((source) => expand(source, [])).map((source) => locate(render, source, type, where));
}

/** Joins elements with line breaks, and drops duplicates. */
function lines(elements: readonly Markup[]): Markup {
  return new Markup([...new Set(elements.map(({ text }) => text))].join("\n"), "html");
}
