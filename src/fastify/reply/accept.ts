import Negotiator from "negotiator";
import type { FormatRegistry } from "../../lookup/formats.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { entryOf } from "../../support/entry-of.ts";
import { memoize } from "../../support/memoize.ts";

/** No real client needs more, and the rest is not read. */
const LONGEST_ACCEPT = 1024;

/** The answers, by the formats on offer and then by the header. A key made of both would be copied for each request. */
const known = new WeakMap<FormatRegistry, BoundedMap<(header: string) => string>>();

/** The format that an `Accept` header likes best. Of those that it likes as much, the earlier wins. */
export function bestFormat(
  accept: string | undefined,
  formats: readonly string[],
  registry: FormatRegistry,
): string | undefined {
  if (typeof accept !== "string" || accept === "*/*") return formats[0];
  const header =
    accept.length > LONGEST_ACCEPT ? accept.slice(0, accept.lastIndexOf(",", LONGEST_ACCEPT) + 1) : accept;
  const byOffer = entryOf(known, registry, () => new BoundedMap({ maxEntries: 100 }));
  const offer = formats.length === 1 ? formats[0]! : formats.join();
  return (
    (byOffer.get(offer) ?? byOffer.remember(offer, chooserOf([...formats], registry)))(header) || undefined
  );
}

function chooserOf(formats: readonly string[], registry: FormatRegistry): (header: string) => string {
  return memoize((header) => choose(header, formats, registry) ?? "", { maxEntries: 100 });
}

function choose(header: string, formats: readonly string[], registry: FormatRegistry): string | undefined {
  // A header with no media range in it says nothing, which is not to refuse everything.
  if (!/(?:^|,)\s*[\w*.+-]+\/[\w*.+-]+\s*(?:[,;]|$)/.test(header)) return formats[0];
  const accept = header.toLowerCase();
  const offers = formats.flatMap((format) => {
    const { type, aliases = [] } = registry.get(format) ?? {};
    // An alias counts only by its name, or `*/*` would bring back a type that was refused.
    const named = [...aliases, ...genericTypesOf(format, accept, formats, registry)].filter((alias) =>
      accept.includes(alias),
    );
    const types = type === undefined ? [] : [type, ...named];
    return types.map((each) => ({ format, type: `${each}; charset=utf-8` }));
  });
  const best = new Negotiator({ headers: { accept } }).mediaType(offers.map(({ type }) => type));
  return offers.find(({ type }) => type === best)?.format;
}

/**
 * Many readers ask for a feed as plain XML. That does not count if there is plain XML to send, or if the
 * header has its own opinion of the feed's type.
 */
function genericTypesOf(
  format: string,
  accept: string,
  formats: readonly string[],
  registry: FormatRegistry,
): string[] {
  const own = registry.get(format);
  if (!own?.fallbacks?.includes("xml") || !own.type.endsWith("+xml")) return [];
  return !formats.includes("xml") && !accept.includes(own.type) ? ["application/xml", "text/xml"] : [];
}
