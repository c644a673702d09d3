import { describe, messageOf } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { assetVersionOf } from "../../helpers/assets/load-manifest.ts";
import { settingsOf } from "../../helpers/settings.ts";
import type { Catalog } from "../../lookup/catalog.ts";
import type { Template } from "../../lookup/template.ts";
import type { Page } from "../../rendering/page.ts";
import type { Render } from "../../rendering/render.ts";
import { entryOf } from "../../support/entry-of.ts";
import { isThenable } from "../../support/guards.ts";
import { sha256 } from "../../support/sha256.ts";

const digests = new WeakMap<Catalog, string>();

export function digest(text: string): string {
  return sha256(text).slice(0, 27);
}

/** What tells one rendering of some data from another. It is the same on every server that has the same templates. */
export function identityOf({ render, template, layout, variation }: Page): string {
  const { format, locale, variant, timeZone, finder } = render;
  // An inline template is in no catalog.
  const page = finder.catalog.all(template.name.path).includes(template)
    ? template.name
    : [template.name, template.source.text];
  const templates = [page, layout?.name, digestOf(finder.catalog), ...(variation ? [variation] : [])];
  return JSON.stringify([format, locale, variant, timeZone, ...templates, ...assetsOf(render)]);
}

/** What decides the URLs of assets. A page that the client keeps must not name files that a deploy has removed. */
function assetsOf(render: Render): unknown[] {
  const { assetHost, assetPrefix, assetGroups, importmap, basePath } = settingsOf(render);
  return [
    manifestVersionOf(render),
    typeof assetHost === "string" && assetHost,
    assetPrefix,
    assetGroups,
    ...[importmap, basePath].filter(Boolean),
  ];
}

function manifestVersionOf(render: Render): string | undefined {
  try {
    return assetVersionOf(render);
  } catch {
    // A page that names no asset needs no manifest. Any other page fails when it renders.
    return undefined;
  }
}

/** Every template counts, since which ones a page renders may be known only by rendering it. */
function digestOf(catalog: Catalog): string {
  const entry = ({ name, source }: Template): unknown => [name, source.text];
  return entryOf(digests, catalog, () => digest(JSON.stringify(catalog.templates.map(entry))));
}

/** A value as text that changes when it does. */
export function fingerprint(value: unknown): string {
  try {
    return JSON.stringify(value, replace) ?? "";
  } catch (error) {
    throw invalidArgument(
      `No ETag can be made of ${describe(value)}: ${messageOf(error)}. Pass what changes with it, such as [post.id, post.updatedAt].`,
    );
  }
}

/** JSON would write these as `{}`, or not at all, and the page would never go stale. */
function replace(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const { cacheKey } = (this[key] ?? {}) as { cacheKey?: unknown };
  if (typeof cacheKey === "function") return cacheKey.call(this[key]);
  if (typeof value === "bigint") return String(value);
  if (typeof value === "function" && (key === "" || Array.isArray(this))) throw new Error("it is a function");
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  if (value instanceof Map || value instanceof Set) return [...value];
  if (isThenable(value) || Symbol.asyncIterator in value) throw new Error("it is not ready yet");
  const isOpaque =
    Object.keys(value).length === 0 && ![Object.prototype, null].includes(Object.getPrototypeOf(value));
  if (isOpaque) throw new Error("it shows no fields");
  return value;
}
