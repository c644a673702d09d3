import { withBackpressure } from "../../output/pump.ts";
import type { Frame } from "../frame.ts";

export function pacedIterable(
  source: Iterable<unknown> | AsyncIterable<unknown>,
  frame: Frame,
): AsyncIterableIterator<unknown> {
  return withBackpressure(source, frame, () => frame.pause());
}
