import { raceServers, reportServers } from "../race-servers.ts";
import { startServer } from "../server-process.ts";

const servers = {
  "a controller": await startServer("controller-server.js", "controller"),
  "bare Fastify": await startServer("controller-server.js", "bare"),
};
reportServers("A page of one line over HTTP", await raceServers(servers, "/greetings"), 0.8);
