import { cachedBlock } from "../../cache/cached-block.ts";
import type { CacheKey } from "../../cache/key.ts";
import { checkExpiry, type FragmentOptions } from "../../cache/options.ts";
import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { NOWHERE } from "../../errors/source-location.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { ESCAPERS } from "../../escaping/escaper.ts";
import { Markup } from "../../output/markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { captureBlock } from "../../rendering/capture.ts";
import { isThenable } from "../../support/guards.ts";
import type { Block, View } from "../view.ts";

/**
 * The block and the options of `cache`, in either order.
 *
 * @example
 * const rest: CacheArguments = [{ expiresIn: 60_000 }, () => xml.title(post.title)];
 */
export type CacheArguments =
  [block: Block<[]>, options?: FragmentOptions] | [options: FragmentOptions, block: Block<[]>];

/**
 * What `cache` returns. In ERB and in builders it prints the block itself, and returns `undefined`, or in ERB
 * a promise if the block is not ready. In any other template it returns the markup.
 *
 * @example
 * const result: CacheResult = view.cache(post, () => xml.title(post.title));
 */
export type CacheResult = Markup | PromiseLike<unknown> | undefined;

/**
 * Prints a block and stores its output, with what it wrote to regions. While the key stays the same, later
 * renders print the stored output and skip the block. It works with `<%` and with `<%=`.
 *
 * @example
 * <% cache([post, user.isAdmin], () => { %>
 *   <%= render("comments", { post }) %>
 * <% }, { expiresIn: 60_000 }) %>
 */
export function cache(this: View, key: CacheKey, ...args: CacheArguments): CacheResult {
  return print(this, "cache", true, key, args);
}

/**
 * Caches a block as `cache` does, if the condition is true. Otherwise it only prints the block.
 *
 * @example
 * <% cacheIf(post.isPublished, post, () => { %>…<% }) %>
 */
export function cacheIf(
  this: View,
  condition: unknown,
  key: CacheKey | null | undefined,
  ...args: CacheArguments
): CacheResult {
  return print(this, "cacheIf", holds(condition), key, args);
}

/**
 * Caches a block as `cache` does, if the condition is false. Otherwise it only prints the block.
 *
 * @example
 * <% cacheUnless(user.isAdmin, post, () => { %>…<% }) %>
 */
export function cacheUnless(
  this: View,
  condition: unknown,
  key: CacheKey | null | undefined,
  ...args: CacheArguments
): CacheResult {
  return print(this, "cacheUnless", !holds(condition), key, args);
}

function print(
  view: View,
  helper: string,
  wanted: boolean,
  key: unknown,
  args: readonly unknown[],
): CacheResult {
  const frame = frameOf(view);
  const [block, options] = typeof args[1] === "function" ? [args[1], args[0]] : args;
  if (typeof block !== "function") {
    throw invalidArgument(
      `${helper} needs a key and then a block, but its block is ${describe(block)}. Write key, () => { %> … <% }.`,
    );
  }
  if (options !== undefined && options !== null) checkOptions(options, ["expiresIn"], helper);
  const expiresIn = checkExpiry((options as FragmentOptions | undefined)?.expiresIn);
  const content = wanted
    ? cachedBlock(frame, key, block as Block, expiresIn)
    : captureBlock(frame, block as Block);
  if (frame.writer) return void frame.writer.print(content);
  // Only ERB and builders track their output position. Any other template must print the result itself.
  if (frame.at === NOWHERE) return content;
  frame.enter().write(content, ESCAPERS[frame.language], frame);
  // The output reports a failure of the content, so this promise only signals that it is done.
  return content instanceof Markup ? undefined : content.then(nothing, nothing);
}

function holds(condition: unknown): boolean {
  if (isThenable(condition))
    throw invalidArgument("This condition is a promise, so it always holds. Await it.");
  return Boolean(condition);
}

function nothing(): undefined {}
