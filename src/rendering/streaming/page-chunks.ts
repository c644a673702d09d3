import { setImmediate as nextTurn } from "node:timers/promises";
import { Output } from "../../escaping/output.ts";
import { ChunkEncoder } from "../../output/encode.ts";
import { type OutputBuffer, PIECE_LENGTH } from "../../output/output-buffer.ts";
import { PendingMarkup } from "../../output/pending-markup.ts";
import { KEPT_LENGTH, Reader } from "../../output/reader.ts";
import { abandonPage, completePage, type Page, renderPage, startPage } from "../page.ts";
import { prepareToken } from "../secrets.ts";
import { createDeferredSections } from "./deferred.ts";

/**
 * Renders a page as UTF-8 chunks, each holding the text that is ready. The templates write to buffers
 * and leave a hole wherever they wait. This generator reads those buffers in order, and only when its
 * consumer asks for a chunk. Backpressure pauses the loops that get too far ahead of it.
 */
export async function* pageChunks(page: Page): AsyncGenerator<Buffer, void> {
  const encoder = new ChunkEncoder();
  if (page.choice) {
    const { text } = await renderPage(page);
    if (text !== "") yield encoder.encode(text);
    return;
  }
  try {
    const document = new Output();
    const rendered = startPage(page);
    document.verbatim(rendered);
    document.close();
    prepareToken(page);
    if (rendered instanceof PendingMarkup) await throwEarlyFailure(page, document);

    let keptLength = KEPT_LENGTH;
    for (const buffer of buffersToSend(page, document)) {
      const reader = new Reader(buffer, keptLength);
      while (reader.waitingFor) {
        const text = reader.read(PIECE_LENGTH);
        keptLength -= text.length;
        if (text !== "") yield encoder.encode(text);
        // Waiting one more turn of the event loop joins many small writes into one chunk.
        else await reader.waitingFor?.changed().then(() => nextTurn());
      }
    }
    completePage(page);
  } catch (error) {
    throw abandonPage(page, error);
  }
}

/** Gives the page, and then the deferred sections. Their buffer stays open until every task has ended. */
function* buffersToSend({ render }: Page, document: OutputBuffer): Generator<OutputBuffer> {
  yield document;
  const { tail } = render.state(createDeferredSections);
  // A loop whose output nobody printed has no reader, and would stay paused for ever.
  render.backpressure.lift();
  render.tasks.allClosed().then(() => tail.close());
  yield tail;
}

/** Throws before the first byte if anything has failed without waiting, so that the response can still be a 500. */
async function throwEarlyFailure({ render }: Page, document: OutputBuffer): Promise<void> {
  // An async block's failure takes one turn to count as unhandled, and the second turn comes after that.
  await nextTurn();
  await nextTurn();
  document.throwAnyFailure();
  if (render.page instanceof PendingMarkup) render.page.buffer.throwAnyFailure();
}
