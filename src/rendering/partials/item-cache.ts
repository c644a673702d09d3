import type { Locals } from "../../handlers/view.ts";
import type { Template } from "../../lookup/template.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import type { Frame } from "../frame.ts";
import type { PartialCall } from "./partial.ts";

/**
 * What a fragment depends on: text, a number, a date, a record, plain data, or an array of them.
 *
 * @example
 * const key: CacheKey = [post, user.isAdmin];
 */
export type CacheKey = string | number | bigint | boolean | object;

/**
 * The options of one cached fragment.
 *
 * @example
 * cache("weather", block, { expiresIn: 60_000 });
 */
export interface FragmentOptions {
  /** In milliseconds. Without it, a fragment stays until the store needs the room. */
  readonly expiresIn?: number | undefined;
}

/**
 * How the items of a collection are cached.
 *
 * @example
 * const cached: ItemCaching<Post> = { key: (post) => [post, "compact"] };
 */
export interface ItemCaching<Item = never> extends FragmentOptions {
  /** By default, the item is its own key. */
  readonly key?: ((item: Item) => CacheKey) | undefined;
}

/** Renders one item, given all its locals. */
export type ItemRenderer = (locals: Locals) => Rendered;

/** What `render({ cached })` needs from the fragment cache. The engine passes it in with the settings. */
export interface ItemCache {
  /** Checks the `cached` option. The result is `undefined` if it asks for no caching. */
  readOption(cached: unknown): ItemCaching | undefined;
  /** Renders the items of one partial through the cache. It is `undefined` if they cannot be cached. */
  rendererFor(call: PartialCall, caller: Frame, template: Template, local: string): ItemRenderer | undefined;
}
