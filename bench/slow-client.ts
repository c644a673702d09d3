import { once } from "node:events";
import { get, type IncomingMessage } from "node:http";
import { setTimeout } from "node:timers/promises";
import { verdictOf } from "./report.ts";
import { startServer } from "./server-process.ts";

/** Bytes a millisecond: well under what the server can render. */
const CLIENT_SPEED = 40_000;

export async function request(port: number, path: string): Promise<IncomingMessage> {
  return (await once(get({ host: "127.0.0.1", port, path }), "response"))[0];
}

/** Stalls for two seconds, then reads slowly. Gives the size of the body. */
async function readSlowly(response: IncomingMessage): Promise<number> {
  await setTimeout(2000);
  const start = performance.now();
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    const ahead = size / CLIENT_SPEED - (performance.now() - start);
    if (ahead > 5) await setTimeout(ahead);
  }
  return size;
}

/** Prints the memory of a server that streams this many rows to a slow client. */
export async function reportMemory(rows: number): Promise<void> {
  console.log("\nMemory of a server that streams to a slow client");
  for (const [format, how] of [
    ["html", "a collection"],
    ["xml", "$each"],
  ]) {
    const server = await startServer("stream-server.js");
    const size = await readSlowly(await request(server.port, `/${format}/${rows}`));
    const { peak, rss } = await server.ask();
    server.stop();
    console.log(
      `  ${rows} rows in ${how}, ${(size / 1e6).toFixed(0)} MB sent: ${rss.toFixed(0)} MB at the end, ${peak.toFixed(0)} MB at the peak ${verdictOf(peak < 150, "under 150")}`,
    );
  }
}
