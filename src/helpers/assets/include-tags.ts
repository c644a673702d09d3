import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import { Markup } from "../../output/markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import type { Render } from "../../rendering/render.ts";
import { settingOf } from "../settings.ts";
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
  return lines(assets.flatMap((asset) => stylesheetLinks(render, asset, where, attributes)));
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
    .filter(({ chunk }) => chunk && (stylesheets || isStylesheet(chunk)))
    .flatMap((asset) => stylesheetLinks(render, asset, where, { crossorigin, nonce: attributes.nonce }));
  const scripts = assets
    .filter(({ chunk }) => !chunk || !isStylesheet(chunk))
    .map(({ url, chunk }) => {
      const module = chunk && { type: "module", integrity: chunk.integrity };
      return contentElement("script", "", { src: url, ...module, ...attributes, nonce }) as Markup;
    });
  const preloads = (built.length === 0 ? [] : manifestOf(render)!.withImports(built))
    .filter((chunk) => !built.includes(chunk))
    .map(({ file, integrity }) => {
      const href = urlOfFile(render, file, where);
      return voidElement("link", { rel: "modulepreload", href, integrity, crossorigin, nonce });
    });
  return lines([...links, ...scripts, ...preloads]);
}

function stylesheetLinks(
  render: Render,
  { url, chunk }: Asset,
  where: AssetOptions,
  attributes: HtmlAttributes,
): Markup[] {
  const nonce = nonceFor(render, "style", attributes.nonce);
  const link = (href: string, integrity?: string): Markup =>
    voidElement("link", { rel: "stylesheet", href, integrity, ...attributes, nonce });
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
