import type { View } from "../view.ts";
import { TurboStreamBuilder } from "./stream-builder.ts";

/** The Turbo helpers that are values and not functions. */
export interface TurboGetters {
  /**
   * Writes Turbo Stream actions, such as `append`, `replace` and `remove`, which change parts of a page that
   * the browser already shows.
   *
   * @example
   * <%= turboStream.replace(post, { method: "morph" }) %>
   */
  readonly turboStream: TurboStreamBuilder;
}

export const TURBO_GETTERS: TurboGetters & ThisType<View> = {
  get turboStream(): TurboStreamBuilder {
    return new TurboStreamBuilder(this);
  },
};
