import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { createViews } from "../../dist/index.js";
import { writeLargeApp } from "../large-app.ts";
import { median } from "../race.ts";
import { verdictOf } from "../report.ts";

const dir = writeLargeApp({}, "typescript", 2000);
const views = await createViews({ views: join(dir, "views"), reload: true });
// For two seconds after a file was written, the engine does not trust its timestamp.
await setTimeout(2100);

async function timeOf(expected: string): Promise<number> {
  const start = performance.now();
  const html = await views.render("things99/index", { posts: [] });
  if (!html.includes(expected)) throw new Error(`The page does not show "${expected}".`);
  return performance.now() - start;
}

const unchanged: number[] = [];
for (let round = 0; round < 101; round++) unchanged.push(await timeOf("Nothing yet"));
const edited: number[] = [];
for (let round = 0; round < 11; round++) {
  writeFileSync(join(dir, "views/things99/index.html.erb"), `<p>Edit ${round}</p>`);
  edited.push(await timeOf(`Edit ${round}`));
}
rmSync(dir, { recursive: true });

console.log("\nA render in development with 2,000 templates");
const time = median(unchanged);
console.log(`  when no file has changed: ${time.toFixed(2)} ms ${verdictOf(time <= 3, "at most 3")}`);
console.log(`  straight after an edit: ${median(edited).toFixed(0)} ms`);
