import { type OutputBuffer, PIECE_LENGTH } from "../../output/output-buffer.ts";
import type { Destination } from "../../output/pump.ts";
import { KEPT_LENGTH, Reader } from "../../output/reader.ts";

const WHOLE_NODE = /<!\[CDATA\[.*?\]\]>|<!--.*?-->|<(?!!\[|!--)(?:[^>"']|"[^"]*"|'[^']*')*>|[^<]+/gsy;

/** Copies markup through `recode` while it is being written. An unfinished node is held back until it is whole. */
export async function copyRecoded(
  source: OutputBuffer,
  { out, backpressure }: Destination,
  recode: (markup: string) => string,
): Promise<void> {
  source.markUsed();
  const reader = new Reader(source, KEPT_LENGTH);
  let held = "";
  while (reader.waitingFor) {
    const text = reader.read(PIECE_LENGTH);
    const ready = held + text;
    held = ready.replace(WHOLE_NODE, "");
    out.text += recode(ready.slice(0, ready.length - held.length));
    out.cut();
    out.notify();
    await (text === "" ? reader.waitingFor?.changed() : backpressure.caughtUp(out));
  }
  out.text += recode(held);
}
