import type { View } from "../helpers/view.ts";
import type { Exchange, RenderSetup } from "../rendering/render.ts";
import type { RenderSettings } from "../rendering/settings.ts";

/** Makes the function by which a render tells of a failure that it cannot throw. */
export function reporter(
  onError: RenderSettings["onError"],
  exchange: Exchange | undefined,
): RenderSetup["report"] {
  return async (error, emitted) => {
    const request = exchange?.request as View["request"];
    const log = (err: unknown, message: string): void => {
      if (request) request.log.error({ err }, message);
      else process.emitWarning(err instanceof Error ? err : message);
    };
    if (request || !(onError || emitted)) log(error, "A part of a page failed to render");
    try {
      await onError?.(error as Error, request);
    } catch (failure) {
      log(failure, "The onError function of the view engine failed");
    }
  };
}
