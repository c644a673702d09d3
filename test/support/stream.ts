import { setImmediate as nextTurn } from "node:timers/promises";
import { vi } from "vitest";

/** Reads a stream in the background. `soFar` is what has come, and `until(text)` waits for some. */
export function follow(stream) {
  const chunks = [];
  const reader = {
    get soFar() {
      return Buffer.concat(chunks).toString();
    },
    until: (text) =>
      vi.waitFor(
        () => {
          if (!reader.soFar.includes(text)) throw new Error(`No ${text} in ${reader.soFar.slice(0, 200)}`);
        },
        { timeout: 10_000, interval: 5 },
      ),
    whole: (async () => {
      for await (const chunk of stream) chunks.push(chunk);
      return reader.soFar;
    })(),
  };
  reader.whole.catch(() => {});
  return reader;
}

/** Lets everything run that waits for no timer, socket or test. */
export async function settle(turns = 20) {
  for (let turn = 0; turn < turns; turn++) await nextTurn();
}
