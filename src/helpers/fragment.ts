import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import type { Rendered } from "../output/pending-markup.ts";
import { frameOf } from "../rendering/base-view.ts";
import { captureBlock } from "../rendering/capture.ts";
import type { Frame } from "../rendering/frame.ts";
import type { Block, View } from "./view.ts";

/**
 * Names a part of a page, which the `fragment` option can then render alone. It adds no markup.
 *
 * @example
 * <%= fragment("results", async () => { %><ul id="results"><%= render(await results) %></ul><% }) %>
 */
export function fragment(this: View, name: string, block: Block<[]>): Rendered {
  if (typeof name !== "string" || name === "" || name === "htmx") {
    throw invalidArgument(
      `A fragment needs a name such as "results", but got ${describe(name)}. "htmx" is taken by the fragment option.`,
    );
  }
  return renderNamed(frameOf(this), name, false, (frame) => captureBlock(frame, block));
}

/** Renders a fragment or a Turbo frame, and shows it to the render's search if there is one. */
export function renderNamed(
  caller: Frame,
  name: string,
  isFrame: boolean,
  make: (frame: Frame) => Rendered,
): Rendered {
  const { search } = caller.render;
  return search ? search.visit(caller, name, isFrame, make) : make(caller);
}
