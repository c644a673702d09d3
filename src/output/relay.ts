import type { Backpressure } from "./backpressure.ts";
import { type OutputBuffer, PIECE_LENGTH } from "./output-buffer.ts";
import { KEPT_LENGTH, Reader } from "./reader.ts";

/** Copies a buffer to another through an edit, piece by piece, at the speed of the other's reader. */
export async function relay(
  from: OutputBuffer,
  to: OutputBuffer,
  backpressure: Backpressure,
  edit: (piece: string) => string,
): Promise<void> {
  from.markUsed();
  const reader = new Reader(from, KEPT_LENGTH);
  while (reader.waitingFor) {
    const piece = reader.read(PIECE_LENGTH);
    to.text += edit(piece);
    to.cut();
    to.notify();
    await (piece === "" ? reader.waitingFor?.changed() : backpressure.caughtUp(to));
  }
}
