import { connect } from "node:net";

const CONNECTIONS = 10;

/** What Chrome sends when it navigates. */
const ACCEPT =
  "text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,image/webp,image/apng,*/*;q=0.8,application/signed-exchange;v=b3;q=0.7";

/**
 * Keeps a loopback server busy for a while, and gives its requests a second. It only counts the
 * bytes of each body, so that on two cores the server is the limit, not the client.
 */
export async function load(
  port: number,
  milliseconds: number,
  path = "/",
): Promise<{ requests: number; rate: number }> {
  const request = Buffer.from(`GET ${path} HTTP/1.1\r\nHost: localhost\r\nAccept: ${ACCEPT}\r\n\r\n`);
  const start = performance.now();
  const counts = await Promise.all(
    Array.from({ length: CONNECTIONS }, () => keepAsking(port, request, start + milliseconds)),
  );
  const requests = counts.reduce((sum, count) => sum + count);
  return { requests, rate: (requests * 1000) / (performance.now() - start) };
}

function keepAsking(port: number, request: Buffer, deadline: number): Promise<number> {
  return new Promise((resolve, reject) => {
    const buffer = Buffer.allocUnsafe(1 << 18);
    let answered = 0;
    let awaited = 0;
    const callback = (received: number): boolean => {
      if (awaited === 0) {
        const head = buffer.toString("latin1", 0, buffer.indexOf("\r\n\r\n") + 4);
        const length = /^HTTP\/1\.1 200 .*content-length: (\d+)/is.exec(head)?.[1];
        if (!length) socket.destroy(new Error(`The server answered ${head}`));
        awaited = head.length + Number(length);
      }
      awaited -= received;
      if (awaited !== 0) return true;
      answered++;
      if (performance.now() < deadline) socket.write(request);
      else socket.end(() => resolve(answered));
      return true;
    };
    const socket = connect({ port, host: "127.0.0.1", noDelay: true, onread: { buffer, callback } });
    socket.on("error", reject).on("close", () => reject(new Error("The server closed a connection.")));
    socket.write(request);
  });
}
