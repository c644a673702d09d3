import { checkOptions, checkString } from "../errors/check-options.ts";
import type { Rendered } from "../output/pending-markup.ts";
import { frameOf } from "../rendering/base-view.ts";
import { captureBlock, printBlock } from "../rendering/capture.ts";
import type { Frame } from "../rendering/frame.ts";
import { defineInPlace } from "../rendering/in-place.ts";
import type { WriteMode } from "../rendering/regions/region.ts";
import { readRegion } from "./read-region.ts";
import type { Block, View } from "./view.ts";

/**
 * In a layout, gives the page. In a partial, runs the caller's block with the arguments. With a name, gives
 * the region that `provide` or `contentFor` wrote, or `undefined` if it is empty.
 *
 * @example
 * <title><%= yield("title") ?? "Blog" %></title>
 * <main><%= yield %></main>
 */
function yieldContent(this: View, ...args: unknown[]): Rendered | undefined {
  const frame = frameOf(this);
  if (typeof args[0] === "string" && args.length === 1)
    return readRegion(frame, checkString(args[0], "A region's name"));
  return frame.block ? captureBlock(frame.parent ?? frame, frame.block, args) : frame.render.page;
}

defineInPlace(yieldContent, function (this: View, ...args: unknown[]): unknown {
  const { block, parent } = frameOf(this);
  const namesRegion = args.length === 1 && typeof args[0] === "string";
  return block && parent && !namesRegion ? printBlock(parent, block, args) : yieldContent.apply(this, args);
});

export { yieldContent as yield };

/**
 * Adds text or a block to a region, which is named content that a layout prints with `yield(name)`. With
 * `flush` it replaces the region. With only a name it reads the region, and gives `undefined` if that is
 * blank.
 *
 * @example
 * <% contentFor("sidebar", () => { %><a href="/posts.rss">Feed</a><% }) %>
 */
export function contentFor(this: View, name: string): Rendered | undefined;
export function contentFor(
  this: View,
  name: string,
  content: unknown,
  options?: { flush?: boolean },
): undefined;
export function contentFor(this: View, name: string, options: { flush?: boolean }, block: Block): undefined;
export function contentFor(this: View, name: string, ...args: unknown[]): Rendered | undefined {
  const frame = frameOf(this);
  if (args.length === 0) {
    return readRegion(frame, checkString(name, "A region's name"), "unlessBlank");
  }
  const [content, options = {}] = typeof args[1] === "function" ? args.reverse() : args;
  checkOptions(options as object, ["flush"], "contentFor");
  return write(frame, name, content, (options as { flush?: boolean }).flush ? "flush" : "append");
}

/**
 * Gives a region its content, for a layout to print with `yield(name)`. Unlike `contentFor`, it marks the
 * region as complete, so a streamed layout can go on at once.
 *
 * @example
 * <% provide("title", post.title) %>
 */
export function provide(this: View, name: string, content: unknown): undefined {
  return write(frameOf(this), name, content, "provide");
}

/**
 * Whether a region holds anything but white space.
 *
 * @example
 * <% if (hasContentFor("sidebar")) { %><aside><%= yield("sidebar") %></aside><% } %>
 */
export function hasContentFor(this: View, name: string): boolean {
  const frame = frameOf(this);
  return frame.render.regions.hasContent(checkString(name, "A region's name"), frame.currentTask);
}

function write(frame: Frame, name: string, content: unknown, mode: WriteMode): undefined {
  checkString(name, "A region's name");
  const value = typeof content === "function" ? captureBlock(frame, content as Block) : content;
  frame.render.regions.write(name, value, mode, frame.currentTask);
  return undefined;
}
