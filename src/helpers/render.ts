import { isMarkup } from "../output/markup.ts";
import type { Rendered } from "../output/pending-markup.ts";
import { frameOf } from "../rendering/base-view.ts";
import { captureBlock } from "../rendering/capture.ts";
import { type PartialOptions, renderCall } from "../rendering/partials/render-call.ts";
import type { Slot } from "../rendering/partials/slots.ts";
import { isThenable } from "../support/guards.ts";
import type { Block, View } from "./view.ts";

/**
 * An object that `render` asks to render itself. Text that it returns is escaped, and markup is not.
 *
 * @example
 * const badge: Renderable = { renderIn: (view, block) => view.tag.b(view.capture(block)) };
 */
export interface Renderable {
  renderIn(view: View, block?: Block<[]>): unknown;
}

/**
 * Renders a partial, a collection, a record or another template. An empty collection gives `undefined`.
 *
 * @example
 * <%= render("card", { post }) %>
 * <%= render({ partial: "post", collection: posts }) ?? "Nothing yet" %>
 */
export function render(this: View, partial: string, locals?: object, block?: Slot<never[]>): Rendered;
export function render<Item>(this: View, options: PartialOptions<Item>, block?: Block): Rendered | undefined;
export function render(this: View, records: object, locals?: object, block?: Block): Rendered | undefined;
export function render(
  this: View,
  subject: unknown,
  second?: unknown,
  third?: unknown,
): Rendered | undefined {
  return renderCall(frameOf(this), subject, second, third);
}

/**
 * Takes a block's output instead of printing it. It also takes a slot that is text, markup or absent.
 *
 * @example
 * <% const greeting = capture(() => { %><b>Hello</b><% }) %>
 * <%= capture(footer) ?? "No footer" %>
 */
export function capture<Args extends unknown[]>(this: View, block: Slot<Args>, ...args: Args): Rendered;
export function capture<Args extends unknown[]>(
  this: View,
  slot: Slot<Args> | null | undefined,
  ...args: Args
): Rendered | undefined;
export function capture(this: View, slot: unknown, ...args: unknown[]): Rendered | undefined {
  if (typeof slot === "function") return captureBlock(frameOf(this), slot as Block, args);
  if (slot === undefined || slot === null || slot === false) return undefined;
  const isContent =
    typeof slot === "string" || typeof slot === "number" || isMarkup(slot) || isThenable(slot);
  return captureBlock(frameOf(this), isContent ? () => slot : (slot as Block), args);
}
