import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { createClient } from "@keyv/redis";
import { request } from "undici";
import { expect, onTestFinished, test } from "vitest";
import { writeProject } from "../support/project.ts";
import { follow } from "../support/stream.ts";

const FILES = {
  "views/list.html.erb":
    '<% cache("head", () => { provide("title", name) }, { expiresIn: 600_000 }) %>' +
    '<%= render({ partial: "item", collection: items, cached: true }) %>',
  "views/_item.html.erb": " <%= item %><%= name %>",
  "layouts/application.html.erb": '<%= yield("title") %>:<%= yield %>',
};

const PATIENTLY = { timeout: 45_000, interval: 100 };

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

async function startRedis(port) {
  const args = ["--port", String(port), "--bind", "127.0.0.1", "--save", "", "--dir", writeProject()];
  const redis = spawn("redis-server", args, { stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(() => void redis.kill("SIGKILL"));
  await once(redis, "spawn");
  await follow(redis.stdout).until("Ready to accept connections");
  return redis;
}

/** Starts an app in a process and a folder of its own, and gives a function that gets a page from it. */
async function startApp(name, port) {
  const args = [name, join(writeProject(FILES), "views"), `redis://127.0.0.1:${port}`];
  const app = fork(join(import.meta.dirname, "redis-app.ts"), args, {
    cwd: join(import.meta.dirname, "../.."),
    execArgv: ["--import", "tsx"],
  });
  onTestFinished(() => void app.kill("SIGKILL"));
  const [origin] = await once(app, "message");
  return async (path) => (await request(origin + path)).body.text();
}

test("two processes share fragments, and each page takes one MGET", async () => {
  const port = await freePort();
  await startRedis(port);
  const [one, two] = await Promise.all([startApp("1", port), startApp("2", port)]);
  const client = await createClient({ url: `redis://127.0.0.1:${port}` }).connect();
  onTestFinished(() => client.destroy());

  expect(await one("/ab")).toBe("1: a1 b1");
  await expect.poll(() => client.dbSize(), PATIENTLY).toBe(3);
  expect(await two("/bca")).toBe("1: b1 c2 a1");
  await expect.poll(() => client.dbSize(), PATIENTLY).toBe(4);
  expect(await one("/cab")).toBe("1: c2 a1 b1");

  const commands = await client.info("commandstats");
  expect(commands).toContain("cmdstat_mget:calls=3,");
  expect(commands).not.toContain("cmdstat_get:");
  expect(await client.info("keyspace")).toContain("keys=4,expires=1,");
});

test.each([
  ["dies", "SIGKILL", (_redis, port) => startRedis(port)],
  ["freezes", "SIGSTOP", (redis) => redis.kill("SIGCONT")],
])("pages render when Redis %s, and are shared again when it is back", async (_what, signal, revive) => {
  const port = await freePort();
  const redis = await startRedis(port);
  const [one, two] = await Promise.all([startApp("1", port), startApp("2", port)]);
  expect(await one("/a")).toBe("1: a1");
  await expect.poll(() => two("/a"), PATIENTLY).toBe("1: a1");

  redis.kill(signal);
  // If each waited out its timeout, the test would run out of time.
  for (let visit = 0; visit < 100; visit++) expect(await two("/ab")).toBe("2: a2 b2");
  expect(JSON.parse(await two("/errors"))).toEqual([expect.stringContaining("store failed")]);

  await revive(redis, port);
  const agree = async () => (await one("/z")) === (await two("/z"));
  await expect.poll(agree, PATIENTLY).toBe(true);
});
