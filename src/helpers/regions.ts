import { checkOptions, checkString } from "../errors/check-options.ts";
import { ESCAPERS, escapedText } from "../escaping/escaper.ts";
import { ScriptText } from "../escaping/html/script.ts";
import { isWritten } from "../escaping/html/trust.ts";
import { join, Output } from "../escaping/output.ts";
import { isBlank } from "../output/blankness.ts";
import { EscapedText, Markup, type MarkupKind } from "../output/markup.ts";
import { PendingMarkup, type Rendered } from "../output/pending-markup.ts";
import { stringify } from "../output/stringify.ts";
import { frameOf } from "../rendering/base-view.ts";
import { captureBlock } from "../rendering/capture.ts";
import type { Frame } from "../rendering/frame.ts";
import type { WriteMode } from "../rendering/regions/region.ts";
import { isThenable } from "../support/guards.ts";
import type { Block, View } from "./view.ts";

/**
 * With a name, gives that region, or `undefined` if it is empty. Otherwise gives the page, or in a
 * partial its block, which gets the arguments.
 *
 * @example
 * <title><%= yield("title") ?? "Blog" %></title>
 * <main><%= yield %></main>
 */
function yieldContent(this: View, ...args: unknown[]): Rendered | undefined {
  const frame = frameOf(this);
  if (typeof args[0] === "string" && args.length === 1) return toRendered(read(frame, args[0]), frame);
  return frame.block ? captureBlock(frame.parent ?? frame, frame.block, args) : frame.render.page;
}

export { yieldContent as yield };

/**
 * Appends text or a block to a region, or with `flush` replaces what it holds. With only a name, it
 * reads the region, and gives `undefined` if that is blank.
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
    const values = read(frame, name);
    return isBlank(values) ? undefined : toRendered(values, frame);
  }
  const [content, options = {}] = typeof args[1] === "function" ? args.reverse() : args;
  checkOptions(options as object, ["flush"], "contentFor");
  return write(frame, name, content, (options as { flush?: boolean }).flush ? "flush" : "append");
}

/**
 * Appends to a region and closes it, so that a streaming layout need not wait for more.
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

function read(frame: Frame, name: string): unknown[] {
  const values = frame.render.regions.read(checkString(name, "A region's name"), frame.currentTask);
  return values.some(Array.isArray) ? values.flat(Infinity) : values;
}

/** A region that holds only text keeps its unescaped form, so that a script or a URL can apply its own escaping. */
function toRendered(values: readonly unknown[], { language }: Frame): Rendered | undefined {
  const isText = (value: unknown): boolean =>
    value instanceof Markup
      ? value instanceof EscapedText || (language !== "html" && !ESCAPERS[language].trusts(value.kind))
      : !isThenable(value);
  if (values.every(isText)) {
    const text = values
      .map((value) => (value instanceof EscapedText ? value.plain : stringify(value)))
      .join("");
    return text === "" ? undefined : escapedText(text, language);
  }
  const allRaw = values.every((value) => value instanceof Markup && value.kind === "raw");
  const kind = allRaw ? "raw" : language;
  const joined = language === "html" ? joinNoted(values, kind) : join(values, ESCAPERS[language], kind);
  return joined instanceof Markup && joined.length === 0 ? undefined : joined;
}

/** A region may be printed as code. Its blocks are then pieces of that code, and any other value is data. */
function joinNoted(values: readonly unknown[], kind: MarkupKind): Rendered {
  const out = new Output();
  for (const value of values) {
    const isBlock =
      value instanceof PendingMarkup ||
      (isWritten(value) && value.kind === "html" && !(value instanceof ScriptText));
    if (isBlock) out.html(value);
    else if (value !== undefined && value !== null) out.noted.html(value);
  }
  return out.finish(kind);
}
