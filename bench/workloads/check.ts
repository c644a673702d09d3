import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { CLI, writeLargeApp } from "../large-app.ts";
import { median } from "../race.ts";
import { verdictOf } from "../report.ts";

console.log("\naction-view check on 500 templates");
for (const [version, installed] of [
  ["7", "typescript"],
  ["5.9", "typescript-5"],
]) {
  const cwd = writeLargeApp({}, installed);
  const times = Array.from({ length: 3 }, () => {
    const start = performance.now();
    execFileSync(process.execPath, [CLI, "check"], { cwd });
    return (performance.now() - start) / 1000;
  });
  console.log(
    `  TypeScript ${version}: ${median(times).toFixed(1)} s ${verdictOf(median(times) < 10, "under 10")}`,
  );
  rmSync(cwd, { recursive: true });
}
