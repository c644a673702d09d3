import { pageData } from "../data.ts";
import { load } from "../load.ts";
import { startServer } from "../server-process.ts";

const server = await startServer("page-server.js", "ours");
await server.ask({ data: pageData(100, "beyond Latin-1") });
console.log("\nA minute of load. Any answer but a whole 200 stops it");
for (let seconds = 10; seconds <= 60; seconds += 10) {
  const { rate } = await load(server.port, 10_000);
  console.log(
    `  after ${seconds} s: ${rate.toFixed(0)} requests/s, ${(await server.ask()).rss.toFixed(0)} MB resident`,
  );
}
server.stop();
