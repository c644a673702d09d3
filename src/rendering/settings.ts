import type { View } from "../handlers/view.ts";

/** The options of an engine that templates and helpers go by. Each family of helpers adds its own. */
export interface RenderSettings {
  /**
   * Names the model of a record that has no class to name it, such as a database row.
   * Return `undefined` to go by the class.
   */
  modelName?(record: object): string | undefined;
  /**
   * Hears, once, of each failure that cannot reach an error handler: one after a stream's first
   * byte, or one that a fallback of `defer` stood in for. On a request it is logged as well.
   */
  onError?(error: Error, request: View["request"]): void;
}
