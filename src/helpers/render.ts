import { isMarkup, Markup } from "../output/markup.ts";
import { NotedMarkup } from "../output/notes.ts";
import { PendingMarkup, type Rendered } from "../output/pending-markup.ts";
import { frameOf } from "../rendering/base-view.ts";
import { captureBlock, printBlock } from "../rendering/capture.ts";
import type { Frame } from "../rendering/frame.ts";
import { defineInPlace } from "../rendering/in-place.ts";
import { type PartialOptions, printCall, renderCall } from "../rendering/partials/render-call.ts";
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
  const frame = frameOf(this);
  return fitted(renderCall(frame, subject, second, third), frame);
}

defineInPlace(render, function (this: View, subject: unknown, second: unknown, third: unknown): unknown {
  const frame = frameOf(this);
  if (typeof subject === "string") return fitted(printCall(frame, subject, second, third), frame);
  return fitted(renderCall(frame, subject, second, third), frame);
});

function fitted(output: Rendered | undefined, { language }: Frame): Rendered | undefined {
  return output?.kind === "js" && (language === "html" || language === "svg") ? asScript(output) : output;
}

/** HTML trusts the blocks of a js template, which are HTML as a rule. A whole js partial is code. */
function asScript(output: Rendered): Rendered {
  if (output instanceof PendingMarkup) return new PendingMarkup(output.buffer, "script");
  const script = new Markup(output.text, "script", output.pieces);
  return output instanceof NotedMarkup ? new NotedMarkup(script, () => output.transcript()) : script;
}

/**
 * Runs a block and returns its output, so that you can keep it in a variable. In a component it reads a slot,
 * which may be a block, text or markup. An absent slot gives `undefined`.
 *
 * @example
 * <% const greeting = capture(() => { %><b>Hello</b><% }) %>
 * <%= capture(footer) ?? "No footer" %>
 */
export function capture<Args extends unknown[]>(this: View, block: Slot<Args>, ...args: Args): Rendered;
export function capture<Args extends unknown[]>(
  this: View,
  slot: Slot<Args> | readonly Slot<Args>[] | null | undefined,
  ...args: Args
): Rendered | undefined;
export function capture(this: View, slot: unknown, ...args: unknown[]): Rendered | undefined {
  if (typeof slot === "function") return captureBlock(frameOf(this), slot as Block, args);
  if (slot === undefined || slot === null || slot === false) return undefined;
  if (Array.isArray(slot))
    return captureBlock(frameOf(this), () =>
      slot.map((each) => Reflect.apply(capture, this, [each, ...args])),
    );
  const isContent =
    typeof slot === "string" || typeof slot === "number" || isMarkup(slot) || isThenable(slot);
  return captureBlock(frameOf(this), isContent ? () => slot : (slot as Block), args);
}

defineInPlace(capture, function (this: View, slot: unknown, ...args: unknown[]): unknown {
  if (typeof slot === "function") return printBlock(frameOf(this), slot as Block, args);
  return Reflect.apply(capture, this, [slot, ...args]);
});
