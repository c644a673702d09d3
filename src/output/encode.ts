import type { Markup } from "./markup.ts";
import { PIECE_LENGTH } from "./output-buffer.ts";

/** Up to this length, writing a string to a socket is faster than making a Buffer for it. */
export const LONGEST_STRING_BODY = 64_000;

/** A whole document as a response body: short output as it is, long output encoded piece by piece. */
export function toBody({ text, pieces }: Markup): string | Buffer {
  if (pieces === undefined || text.length <= LONGEST_STRING_BODY) return text;
  let size = 0;
  for (const piece of pieces) size += Buffer.byteLength(piece);
  return encodePieces(pieces, Buffer.allocUnsafe(size));
}

/** Writes pieces into a buffer that has room for them, and gives the part that they fill. */
export function encodePieces(pieces: readonly string[], buffer: Buffer): Buffer {
  let size = 0;
  let carried = "";
  for (const piece of pieces) {
    const text = carried + piece;
    // A cut may fall between the two halves of a character, if a template prints them one by one.
    const endsInHalf = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    carried = endsInHalf ? text.slice(-1) : "";
    size += buffer.write(endsInHalf ? text.slice(0, -1) : text, size);
  }
  if (carried) size += buffer.write(carried, size);
  return buffer.subarray(0, size);
}

const SLAB_BYTES = 128 * 1024;

/** UTF-8 takes at most this many bytes for one UTF-16 code unit. */
export const MOST_BYTES = 3;

/** Encodes the chunks of one stream. They share a slab of memory, so no chunk has to be measured or allocated. */
export class ChunkEncoder {
  private slab: Buffer | undefined;
  private used = 0;

  encode(text: string): Buffer {
    const most = text.length * MOST_BYTES;
    if (text.length < PIECE_LENGTH || most > SLAB_BYTES) return Buffer.from(text);
    if (!this.slab || this.used + most > SLAB_BYTES) {
      this.slab = Buffer.allocUnsafeSlow(SLAB_BYTES);
      this.used = 0;
    }
    const start = this.used;
    this.used += this.slab.write(text, start);
    return this.slab.subarray(start, this.used);
  }
}
