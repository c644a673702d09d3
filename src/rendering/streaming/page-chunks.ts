import { setImmediate as nextTurn } from "node:timers/promises";
import { Output } from "../../escaping/output.ts";
import { ChunkEncoder } from "../../output/encode.ts";
import { type OutputBuffer, PIECE_LENGTH } from "../../output/output-buffer.ts";
import { PendingMarkup } from "../../output/pending-markup.ts";
import { KEPT_LENGTH, Reader } from "../../output/reader.ts";
import { abandonPage, completePage, type Page, startPage } from "../page.ts";
import { prepareToken } from "../secrets.ts";
import { createDeferredSections } from "./deferred.ts";

/** Renders a page as UTF-8 chunks, each holding what is ready. Nothing runs far ahead of whoever takes them. */
export async function* pageChunks(page: Page): AsyncGenerator<Buffer, void> {
  const encoder = new ChunkEncoder();
  let sent = 0;
  try {
    const document = new Output();
    const rendered = startPage(page);
    document.verbatim(rendered);
    document.close();
    prepareToken(page);
    if (rendered instanceof PendingMarkup) await throwEarlyFailure(page, document);

    for (const fragment of stages(page, document)) {
      const reader = new Reader(fragment);
      for (;;) {
        const text = reader.gather(PIECE_LENGTH);
        sent += text.length;
        if (sent > KEPT_LENGTH) reader.drop();
        if (text !== "") yield encoder.encode(text);
        else if (reader.waitingFor) await reader.waitingFor.changed().then(() => nextTurn());
        else break;
      }
    }
    completePage(page);
  } catch (error) {
    throw abandonPage(page, error);
  }
}

/** The page, then whatever outlasts it: deferred sections, and work whose output nobody printed. */
function* stages({ render }: Page, document: OutputBuffer): Generator<OutputBuffer> {
  yield document;
  const { tail } = render.state(createDeferredSections);
  render.backpressure.lift();
  render.tasks.allClosed().then(() => tail.close());
  yield tail;
}

/** What fails without waiting for anything should be a plain 500, wherever on the page it stands. */
async function throwEarlyFailure({ render }: Page, document: OutputBuffer): Promise<void> {
  // An async block's failure takes one turn to count as unhandled.
  await nextTurn();
  await nextTurn();
  document.throwAnyFailure();
  if (render.page instanceof PendingMarkup) render.page.fragment.throwAnyFailure();
}
