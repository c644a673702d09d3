import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { CLI, writeLargeApp } from "../large-app.ts";
import { median } from "../race.ts";
import { verdictOf } from "../report.ts";

/** Times a new process from its first import to its first page. */
const main = (options: string): string => `const start = performance.now();
const { createViews } = await import("fastify-action-view");
const views = await createViews(${options});
await views.render("things99/index", { posts: [] });
process.stdout.write(String(performance.now() - start));`;

const cwd = writeLargeApp({
  "compiling.js": main("{ reload: false }"),
  "precompiled.js": main('{ precompiled: (await import("./compiled-views/index.mjs")).default }'),
});
const node = (...args: string[]): string => execFileSync(process.execPath, args, { cwd, encoding: "utf8" });
node(CLI, "build");

console.log("\nStart-up with 500 templates, from importing the engine to the first page");
for (const [way, goal] of [
  ["compiling", 1000],
  ["precompiled", 150],
] as const) {
  const time = median(Array.from({ length: 7 }, () => Number(node(`${way}.js`))));
  console.log(`  ${way}: ${time.toFixed(0)} ms ${verdictOf(time < goal, `under ${goal}`)}`);
}
rmSync(cwd, { recursive: true });
