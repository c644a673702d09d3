import { connect } from "node:net";

const CONNECTIONS = 10;
const REQUEST = "GET / HTTP/1.1\r\nHost: localhost\r\nAccept: text/html,*/*;q=0.8\r\n\r\n";

/**
 * Keeps a loopback server busy for a while, and gives its requests a second. It only counts the
 * bytes of each body, so that on two cores the server is the limit, not the client.
 */
export async function load(port: number, milliseconds: number): Promise<number> {
  const start = performance.now();
  const counts = await Promise.all(
    Array.from({ length: CONNECTIONS }, () => keepAsking(port, start + milliseconds)),
  );
  return (counts.reduce((sum, count) => sum + count) * 1000) / (performance.now() - start);
}

function keepAsking(port: number, deadline: number): Promise<number> {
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
      if (performance.now() < deadline) socket.write(REQUEST);
      else socket.end(() => resolve(answered));
      return true;
    };
    const socket = connect({ port, host: "127.0.0.1", noDelay: true, onread: { buffer, callback } });
    socket.on("error", reject).on("close", () => reject(new Error("The server closed a connection.")));
    socket.write(REQUEST);
  });
}
