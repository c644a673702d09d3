import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "undici";
import { expect, onTestFinished } from "vitest";

/** Runs a server that has the README's templates under plain Node, and checks its page and its feed. */
export async function expectReadmeApp(cwd, main, binary = process.execPath) {
  const server = spawn(binary, [main], {
    cwd,
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => server.kill());
  const [printed] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  const get = async (path) => (await request(String(printed).trim() + path)).body.text();
  expect(await get("/posts.html")).toBe(
    '<title>Posts</title>\n<main>  <a href="https://example.com/1">Tom &amp; Jerry</a>\n</main>\n',
  );
  expect(await get("")).toBe(await get("/posts.html"));
  expect(await get("/posts.rss")).toMatch(/^<\?xml .*<item>\s*<title>Tom &amp; Jerry<\/title>/s);
}
