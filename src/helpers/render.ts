import type { Rendered } from "../output/pending-markup.ts";
import { frameOf } from "../rendering/base-view.ts";
import { captureBlock } from "../rendering/capture.ts";
import { type PartialOptions, renderCall } from "../rendering/partials/render-call.ts";
import type { Block, View } from "./view.ts";

/**
 * Renders a partial, a collection, a record or another template. An empty collection gives `undefined`.
 *
 * @example
 * <%= render("card", { post }) %>
 * <%= render({ partial: "post", collection: posts }) ?? "Nothing yet" %>
 */
export function render(this: View, partial: string, locals?: object, block?: Block): Rendered;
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
 * Takes a block's output instead of printing it.
 *
 * @example
 * <% const greeting = capture(() => { %><b>Hello</b><% }) %>
 */
export function capture<Args extends unknown[]>(this: View, block: Block<Args>, ...args: Args): Rendered {
  return captureBlock(frameOf(this), block as unknown as Block, args);
}
