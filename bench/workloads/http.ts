import { type PageData, pageData } from "../data.ts";
import { raceServers, reportServers } from "../race-servers.ts";
import { startServer } from "../server-process.ts";

/** One character beyond Latin-1 makes V8 store the whole of a string with two bytes a character. */
function withOneWideCharacter(data: PageData): PageData {
  data.cards[50]!.title += "…";
  return data;
}

const PAGES: [title: string, data: PageData, goal?: number][] = [
  ["100 cards over HTTP, ASCII", pageData(100, "ASCII"), 1.6],
  ["100 cards over HTTP, with one wide character", withOneWideCharacter(pageData(100, "ASCII")), 1.6],
  ["100 cards over HTTP, beyond Latin-1", pageData(100, "beyond Latin-1")],
  ["2,000 cards over HTTP, ASCII", pageData(2000, "ASCII")],
];

for (const [title, data, goal] of PAGES) {
  const servers = {
    "reply.render": await startServer("page-server.js", "ours"),
    "@fastify/view with Pug": await startServer("page-server.js", "pug"),
    "@fastify/view with Eta": await startServer("page-server.js", "eta"),
  };
  for (const server of Object.values(servers)) await server.ask({ data });
  reportServers(`Page of ${title}`, await raceServers(servers), goal);
}
