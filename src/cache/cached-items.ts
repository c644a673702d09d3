import { checkOptions } from "../errors/check-options.ts";
import { describe, messageOf } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import type { Template } from "../lookup/template.ts";
import type { Frame } from "../rendering/frame.ts";
import type { ItemCache, ItemCaching, ItemRenderer } from "../rendering/partials/item-cache.ts";
import type { Iteration } from "../rendering/partials/items.ts";
import { mayRead, type PartialCall, renderPartial } from "../rendering/partials/partial.ts";
import { cachedFragment } from "./cached-fragment.ts";
import { digestOf } from "./digest.ts";
import { FragmentCache } from "./fragment-cache.ts";
import { FragmentCode } from "./fragment-code.ts";
import { encodeKey } from "./key.ts";
import { checkExpiry } from "./options.ts";
import { Site } from "./site.ts";

/** Caches the items of a collection one by one. */
export const CACHED_ITEMS: ItemCache = { readOption: readCached, rendererFor: cachedItems };

function readCached(cached: unknown): ItemCaching | undefined {
  if (cached === undefined || cached === null || cached === false) return undefined;
  if (cached === true) return {};
  if (typeof cached === "function") return { key: cached as ItemCaching["key"] };
  if (typeof cached === "object") {
    checkOptions(cached, ["key", "expiresIn"], "cached");
    const { key, expiresIn } = cached as ItemCaching;
    if (key === undefined || typeof key === "function") return { key, expiresIn: checkExpiry(expiresIn) };
  }
  throw invalidArgument(
    `cached: must be true, (item) => key, or { key: (item) => key, expiresIn }, but is ${describe(cached)}.`,
  );
}

function cachedItems(
  call: PartialCall,
  caller: Frame,
  template: Template,
  name: string,
): ItemRenderer | undefined {
  const { cached, layout, finder } = call;
  const { render } = caller;
  const cache = cached && FragmentCache.of(render.settings);
  const templates = layout ? [template, layout] : [template];
  if (!cache || templates.some(cycles) || render.search?.isOutside(caller)) return undefined;

  const reads = (local: string): boolean => templates.some((each) => mayRead(each, local));
  const shared = Object.keys(call.locals)
    .filter((local) => local !== name)
    .map((local) => `${JSON.stringify(local)}:${reads(local) ? encodeLocal(local, call) : ""}`);
  const digests = templates.map((each) => digestOf(each, finder, render.helpers));
  const site = Site.of(caller, templates, "items", () => FragmentCode.ofTemplates(caller, templates));
  const code = `${digests} item ${name} ${caller.innerMargin} {${shared}}${site.scopeKey(caller)}`;
  const { language } = (layout ?? template).source;
  const keyOf = (cached.key ?? ((item) => [item])) as (item: unknown) => unknown;
  const [counterName, iterationName] = [`${name}Counter`, `${name}Iteration`];

  return (locals) => {
    // A partial gets its counter and its iteration only if it reads them.
    const iteration = locals[iterationName] as Iteration | undefined;
    const position = [locals[counterName], iteration?.index, iteration?.last, iteration?.size];
    return cachedFragment(caller, {
      cache,
      site,
      key: cache.keyFor(render, code, `${position} ${encodeKey(keyOf(locals[name]), render.settings)}`),
      expiresIn: cached.expiresIn,
      language,
      make: (frame) => renderPartial(call, template, locals, frame),
    });
  };
}

/** The result of `cycle` depends on every earlier item having rendered, so such a partial is not cached. */
function cycles(template: Template): boolean {
  return !template.error && template.program.effects.calls.includes("cycle");
}

function encodeLocal(local: string, { locals, caller }: PartialCall): string {
  try {
    return encodeKey([locals[local]], caller.render.settings);
  } catch (error) {
    throw invalidArgument(
      `The local ${describe(local)} goes into the key of each cached item. ${messageOf(error)} ` +
        "If it never changes the markup, make it an assign or a helper.",
    );
  }
}
