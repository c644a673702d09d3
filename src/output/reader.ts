import type { OutputBuffer } from "./output-buffer.ts";

/** A stream keeps this many characters after it has sent them, so that a template may print the same markup again. */
export const KEPT_LENGTH = 1_000_000;

/** How far a reader has come in one buffer. */
interface Cursor {
  readonly buffer: OutputBuffer;
  /** The index of the next part to read. */
  index: number;
  /** Whether this buffer, or one around it, is also printed elsewhere. */
  readonly shared: boolean;
}

/** Reads a buffer and its holes in document order, as far as they are written. */
export class Reader {
  /** The root, then each hole that the reader is inside. */
  private readonly path: Cursor[];
  private readonly keptLength: number;
  private length = 0;

  /** Once it has read more than `keptLength` characters, the reader frees what it has read. */
  constructor(root: OutputBuffer, keptLength = Infinity) {
    this.path = [{ buffer: root, index: 0, shared: false }];
    this.keptLength = keptLength;
  }

  /** The buffer in which the reader has stopped, or `undefined` at the end. */
  get waitingFor(): OutputBuffer | undefined {
    return this.path.at(-1)?.buffer;
  }

  /** Gives the text that is ready, up to about a length. Throws when it comes to a failed buffer. */
  read(length: number): string {
    let text = "";
    while (text.length < length) {
      const piece = this.nextPiece();
      if (piece === undefined) break;
      text += piece;
    }
    this.length += text.length;
    if (this.length > this.keptLength) this.drop();
    return text;
  }

  private nextPiece(): string | undefined {
    for (let cursor = this.path.at(-1); cursor; cursor = this.path.at(-1)) {
      const { buffer } = cursor;
      const part = buffer.take(cursor.index);
      if (part !== undefined) {
        cursor.index++;
        if (typeof part === "string") return part;
        this.path.push({ buffer: part, index: 0, shared: cursor.shared || part.isShared });
      } else if (buffer.closed) {
        this.path.pop();
      } else {
        buffer.markCaughtUp();
        break;
      }
    }
    return undefined;
  }

  private drop(): void {
    for (const { buffer, index, shared } of this.path) {
      if (shared || buffer.isShared) return;
      buffer.dropBefore(index);
    }
  }
}
