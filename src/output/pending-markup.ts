import { ViewError } from "../errors/view-error.ts";
import { type Markup, type MarkupKind, markupOfPieces } from "./markup.ts";
import { NotedMarkup } from "./notes.ts";
import { type OutputBuffer, PIECE_LENGTH } from "./output-buffer.ts";
import { Reader } from "./reader.ts";

/** What `render`, `capture` and block helpers give: markup that is finished, or still pending. */
export type Rendered = Markup | PendingMarkup;

/**
 * Markup with parts that are still being written. Printing it needs no `await`, and lets it
 * stream. Await it to get at its text.
 *
 * @example
 * const html = String(await view.render("slow_card"));
 */
export class PendingMarkup implements PromiseLike<Markup> {
  /** @internal */
  readonly buffer: OutputBuffer;
  /** @internal */
  readonly kind: MarkupKind;
  private whole: Promise<Markup> | undefined;

  /** @internal */
  constructor(buffer: OutputBuffer, kind: MarkupKind) {
    this.buffer = buffer;
    this.kind = kind;
  }

  // biome-ignore lint/suspicious/noThenProperty: awaiting it is the way to its text
  then<Fulfilled = Markup, Rejected = never>(
    onFulfilled?: ((markup: Markup) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    this.whole ??= this.collect();
    return this.whole.then(onFulfilled, onRejected);
  }

  toString(): never {
    throw new ViewError(
      "AV_OUTPUT_PENDING",
      "This markup is still being rendered, so it has no text yet. Print it as it is, or await it.",
    );
  }

  toJSON(): never {
    return this.toString();
  }

  private async collect(): Promise<Markup> {
    this.buffer.markUsed();
    const reader = new Reader(this.buffer);
    const pieces: string[] = [];
    let text = "";
    while (reader.waitingFor) {
      text += reader.read(PIECE_LENGTH - text.length);
      if (text.length >= PIECE_LENGTH) {
        pieces.push(text);
        text = "";
      } else {
        await reader.waitingFor?.changed();
      }
    }
    return new NotedMarkup(markupOfPieces([...pieces, text], this.kind), this.buffer);
  }
}
