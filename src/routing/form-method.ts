import type { IncomingMessage } from "node:http";

/** How much of a form is searched for `_method`. It is also Fastify's default limit for a body. */
const PEEK_BYTES = 1024 * 1024;

/** Gives the start of a request's body, and leaves all of it to be read. If the client leaves first, it gives nothing. */
export function peekBody(request: IncomingMessage, done: (start: string) => void): void {
  const { headers } = request;
  const finish = (start: string): void => {
    request.off("readable", read).off("end", empty);
    // The stream goes back to its first mode on the next tick.
    process.nextTick(done, start);
  };
  const read = (): void => {
    // This gives nothing until there is that much, or the body has ended.
    const start: Buffer | null = request.read(PEEK_BYTES);
    if (start === null) return;
    request.unshift(start);
    finish(start.toString("latin1"));
  };
  // A parser would wait for ever for the end that has passed here, so Fastify must see no body.
  const empty = (): void => {
    for (const name of ["content-type", "content-length", "transfer-encoding"]) delete headers[name];
    finish("");
  };
  request.on("readable", read).once("end", empty);
}

/** The last `_method` of a form, in upper case, so that a button's wins over a hidden field's. */
export function methodIn(body: string, contentType: string): string | undefined {
  const fields = /^multipart/i.test(contentType)
    ? multipartMethods(body, contentType)
    : Array.from(body.matchAll(/(?:^|&)(?:_|%5[fF])method=([a-zA-Z]*)(?=&|$)/g), ([, method]) => method);
  return fields.at(-1)?.toUpperCase();
}

function multipartMethods(body: string, contentType: string): string[] {
  const boundary = /;\s*boundary="?([^";]{1,70})/i.exec(contentType)?.[1];
  if (boundary === undefined) return [];
  const field = /^\r\ncontent-disposition: *form-data; *name="_method"(?:\r\n[^\r\n]+)*\r\n\r\n([a-z]*)$/i;
  return `\r\n${body}`
    .split(`\r\n--${boundary}`)
    .flatMap((part) => (part.length < 300 && field.exec(part)?.[1]) || []);
}
