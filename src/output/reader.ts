import { ViewError } from "../errors/view-error.ts";
import type { OutputBuffer } from "./output-buffer.ts";

/** Until this many characters are read they are kept, so that a template may print the same markup again. */
export const KEPT_LENGTH = 1_000_000;

interface Cursor {
  readonly fragment: OutputBuffer;
  /** The next part to read, counting dropped ones. */
  index: number;
  /** Whether this fragment, or one around it, is printed elsewhere too. */
  shared: boolean;
}

/** Walks a fragment and its holes in document order, as far as they are written. */
export class Reader {
  private readonly path: Cursor[];

  constructor(root: OutputBuffer) {
    this.path = [{ fragment: root, index: 0, shared: false }];
  }

  /** The fragment that the reader has caught up with, or `undefined` at the end. */
  get waitingFor(): OutputBuffer | undefined {
    return this.path.at(-1)?.fragment;
  }

  /** The text that is ready, up to about a length. Throws when it comes to a failed fragment. */
  gather(length: number): string {
    let text = "";
    while (text.length < length) {
      const piece = this.next();
      if (piece === undefined) break;
      text += piece;
    }
    return text;
  }

  private next(): string | undefined {
    for (let cursor = this.path.at(-1); cursor; cursor = this.path.at(-1)) {
      const { fragment } = cursor;
      if (fragment.failure) throw fragment.failure.error;
      if (cursor.index < fragment.dropped) throw printedTwice();
      const at = cursor.index - fragment.dropped;
      if (at === (fragment.parts?.length ?? 0)) fragment.cut();
      const part = fragment.parts?.[at];
      if (part === undefined) {
        if (!fragment.closed) return this.catchUp(cursor);
        this.path.pop();
        continue;
      }
      cursor.index++;
      fragment.taken = Math.max(fragment.taken, cursor.index);
      if (typeof part === "string") return part;
      this.path.push({ fragment: part, index: 0, shared: cursor.shared || part.uses > 1 });
    }
    return undefined;
  }

  /** Lets go of what has been read along the way to the current place. */
  drop(): void {
    for (const { fragment, index, shared } of this.path) {
      if (shared || fragment.uses > 1) return;
      fragment.parts?.splice(0, index - fragment.dropped);
      fragment.dropped = index;
    }
  }

  private catchUp({ fragment }: Cursor): undefined {
    fragment.backlog = 0;
    fragment.onCaughtUp?.();
    return undefined;
  }
}

function printedTwice(): ViewError {
  return new ViewError(
    "AV_OUTPUT_CLOSED",
    "This output was streamed and let go, so it cannot be printed again. " +
      "Await it before printing it the first time, or render without stream: true.",
  );
}
