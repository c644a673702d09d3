import { invalidArgument } from "../errors/view-error.ts";
import type { Output } from "../escaping/output.ts";
import type { Block } from "../handlers/view.ts";
import type { Template } from "../lookup/template.ts";
import type { Rendered } from "../output/pending-markup.ts";
import { captureBlock } from "../rendering/capture.ts";
import type { Frame } from "../rendering/frame.ts";
import { storedTextOf } from "../rendering/runtime.ts";
import { cachedFragment } from "./cached-fragment.ts";
import { digestOf } from "./digest.ts";
import { FragmentCache } from "./fragment-cache.ts";
import { FragmentCode, yieldsToCaller } from "./fragment-code.ts";
import { encodeKey } from "./key.ts";
import { Site } from "./site.ts";

/** A block's output, from the cache if it is there. */
export function cachedBlock(
  caller: Frame,
  given: unknown,
  block: Block,
  expiresIn: number | undefined,
): Rendered {
  const { render, template, finder, language } = caller;
  // A key is checked with caching off too, so that a bad one shows in development.
  const key = encodeKey(given, render.settings);
  const cache = FragmentCache.of(render.settings);
  // Outside the fragments that a render has chosen, output is skipped or marked, and so must not be stored.
  if (!cache || render.search?.isOutside(caller)) return captureBlock(caller, block);

  // The offset identifies the statement. The block's text identifies it in a builder, and within a statement.
  const text = storedTextOf(block);
  const place = `block ${caller.at} ${caller.writer?.margin} ${text.length} ${text}`;
  const digest = digestOf(template, finder, render.helpers);
  const templates = yieldsToCaller(caller, text) ? templatesAround(caller) : [template];
  const site = Site.of(caller, templates, text, () => FragmentCode.ofBlock(caller, text));
  return cachedFragment(caller, {
    cache,
    site,
    key: cache.keyFor(render, `${digest} ${place}${site.scopeKey(caller)}`, key),
    expiresIn,
    language,
    make: (frame) => captureAll(frame, block, caller.out),
  });
}

function templatesAround({ template, parent }: Frame): Template[] {
  return parent ? [template, ...templatesAround(parent)] : [template];
}

/** A page update writes straight to its template's output, and a hit would leave that out. */
function captureAll(frame: Frame, block: Block, outside: Output): Rendered {
  const { text, partCount } = outside;
  const content = captureBlock(frame, block);
  if (outside.text === text && outside.partCount === partCount) return content;
  throw invalidArgument(
    "This block writes past the cache. Cache the content instead: page.replace(id, view.cache(key, () => view.render(…))).",
  );
}
