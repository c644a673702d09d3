import type { Markup } from "./markup.ts";

/** Up to here a socket takes a string faster than it takes a fresh Buffer. */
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
