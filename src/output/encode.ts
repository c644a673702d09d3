import type { Markup } from "./markup.ts";
import { PIECE_LENGTH } from "./output-buffer.ts";

/** Up to this length, writing a string to a socket is faster than making a Buffer for it. */
const LONGEST_STRING_BODY = 64_000;

/** A whole document as a response body: short output as it is, long output encoded piece by piece. */
export function toBody({ text, pieces }: Markup): string | Buffer {
  if (pieces === undefined || text.length <= LONGEST_STRING_BODY) return text;
  let size = 0;
  for (const piece of pieces) size += Buffer.byteLength(piece);
  const body = Buffer.allocUnsafe(size);
  let written = 0;
  for (const piece of pieces) written += body.write(piece, written);
  return body;
}

const SLAB_BYTES = 128 * 1024;

/** UTF-8 takes at most this many bytes for one UTF-16 code unit. */
const MOST_BYTES = 3;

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
