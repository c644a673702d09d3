import { Transform } from "node:stream";
import zlib from "node:zlib";

const { BROTLI_OPERATION_FLUSH, BROTLI_PARAM_QUALITY, Z_SYNC_FLUSH } = zlib.constants;

/** Node has these from 22.15 on, and only then does @fastify/compress choose zstd. */
const zstd = zlib as unknown as {
  createZstdCompress(options: object): Transform;
  constants: { ZSTD_e_flush: number };
};

const COMPRESSORS: Readonly<Record<string, () => Transform>> = {
  gzip: () => zlib.createGzip({ flush: Z_SYNC_FLUSH }),
  deflate: () => zlib.createDeflate({ flush: Z_SYNC_FLUSH }),
  br: () =>
    zlib.createBrotliCompress({ flush: BROTLI_OPERATION_FLUSH, params: { [BROTLI_PARAM_QUALITY]: 4 } }),
  zstd: () => zstd.createZstdCompress({ flush: zstd.constants.ZSTD_e_flush }),
};

/**
 * Makes the stream that @fastify/compress pipes a body into pass each chunk on at once. Its own
 * compressor holds the head back until it has a full block, and cannot be reached to be flushed, so
 * one that flushes does the work instead. Whether and how to compress stays the plugin's decision.
 */
export function flushCompression(destination: unknown, encoding: string): void {
  if (!isPluginStream(destination) || !Object.hasOwn(COMPRESSORS, encoding)) return;
  const compressor = COMPRESSORS[encoding]!();
  compressor.on("data", (chunk: Buffer) => destination.push(chunk));
  compressor.on("error", (error) => destination.destroy(error));
  destination.once("close", () => compressor.destroy());
  destination._transform = (chunk: Buffer, _encoding, done) => compressor.write(chunk, done);
  destination._flush = (done) => compressor.once("end", done).end();
}

/** The plugin's stream has no class of its own, so only its code tells it from a Transform of the app's. */
function isPluginStream(stream: unknown): stream is Transform {
  return (
    stream instanceof Transform && /\bpeekSize\b[\s\S]*\bwireDownStream\b/.test(String(stream._transform))
  );
}
