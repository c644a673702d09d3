import { checkOptions } from "../errors/check-options.ts";
import type { Rendered } from "../output/pending-markup.ts";
import { frameOf } from "../rendering/base-view.ts";
import { renderDeferred } from "../rendering/streaming/deferred.ts";
import type { Block, View } from "./view.ts";

export interface DeferOptions {
  /** Text, markup or a block, which gets the error. It is printed if the deferred block fails. */
  readonly error?: string | Rendered | Block<[error: Error]> | undefined;
}

/**
 * Lets the rest of a streamed page go ahead of a slow block. The browser shows the fallback until the block's
 * output arrives. In a page that is not streamed, it prints the block in place.
 *
 * @example
 * <%= defer("Loading…", async () => { %>
 *   <%= render("comments", { comments: await loadComments() }) %>
 * <% }, { error: "The comments are not available." }) %>
 */
export function defer(this: View, fallback: unknown, block: Block<[]>, options: DeferOptions = {}): Rendered {
  checkOptions(options, ["error"], "defer");
  return renderDeferred(frameOf(this), { fallback, block, error: options.error });
}
