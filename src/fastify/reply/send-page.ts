import { ServerResponse } from "node:http";
import { Socket } from "node:net";
import type { FastifyReply, onSendHookHandler } from "fastify";
import { encodePieces, LONGEST_STRING_BODY, MOST_BYTES, toBody } from "../../output/encode.ts";
import type { Markup } from "../../output/markup.ts";
import { ensureLastSendHook } from "../patches/last-send-hook.ts";
import { allowListener } from "./response-end.ts";

/** The most buffers that wait to be used again. A fast client gives its buffer back before the next request. */
const MOST_SPARES = 8;

const spares: Buffer[] = [];

/** The page that is passing through a reply's `onSend` hooks. */
const PAGE = Symbol("page");

type Holder = FastifyReply & { [PAGE]?: Markup | null };

/**
 * Sends a finished page. Hooks get a page of ordinary size as a string. If they leave it as it is, its pieces
 * are encoded straight into a reused buffer, so the string is never flattened, measured or copied.
 */
export function sendPage(reply: Holder, page: Markup): void {
  const body = toBody(page);
  if (typeof body === "string" && page.pieces && ensureLastSendHook(reply, encodePage)) reply[PAGE] = page;
  reply.send(body);
}

const encodePage: onSendHookHandler = (_request, reply: Holder, payload, done) => {
  const page = reply[PAGE];
  if (!page || payload !== page.text || !goesStraightToSocket(reply)) return done();
  reply[PAGE] = null;
  const buffer = spares.pop() ?? Buffer.allocUnsafeSlow(LONGEST_STRING_BODY * MOST_BYTES);
  // This event says that the system has taken the last byte. After an aborted send, the buffer is not used again.
  allowListener(reply).on("finish", () => {
    if (spares.length < MOST_SPARES && !spares.includes(buffer)) spares.push(buffer);
  });
  done(null, encodePieces(page.pieces!, buffer));
};

/** `inject`, a serverless adapter, or middleware that wraps `end`, may keep a body after the response has finished. */
function goesStraightToSocket({ raw }: FastifyReply): boolean {
  const { prototype } = ServerResponse;
  const { socket } = raw;
  return (
    raw.end === prototype.end &&
    raw.write === prototype.write &&
    socket instanceof Socket &&
    socket.write === Socket.prototype.write &&
    socket._writev === Socket.prototype._writev
  );
}
