import { once } from "node:events";
import { median } from "../race.ts";
import { verdictOf } from "../report.ts";
import { startServer } from "../server-process.ts";
import { reportMemory, request } from "../slow-client.ts";

const slow = await startServer("stream-server.js");
const waits: number[] = [];
for (let round = 0; round < 21; round++) {
  const start = performance.now();
  const response = await request(slow.port, "/slow");
  await once(response, "data");
  waits.push(performance.now() - start);
  await once(response, "end");
}
slow.stop();
console.log(
  `\nFirst byte, with data that takes 200 ms: ${median(waits).toFixed(1)} ms ${verdictOf(median(waits) < 10, "under 10")}`,
);

await reportMemory(1_000_000);
