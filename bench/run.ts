// Runs the workloads named on the command line, or all but the long ones, each in a process of its own.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";

const folder = join(import.meta.dirname, "workloads");
const all = readdirSync(folder).map((file) => file.replace(/\.ts$/, ""));
const LONG = ["long-streams", "soak"];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all.filter((name) => !LONG.includes(name));
const unknown = chosen.find((name) => !all.includes(name));
if (unknown) throw new Error(`There is no workload "${unknown}". Choose from ${all.join(", ")}.`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of chosen) {
  const env = { ...process.env, NODE_ENV: "production" };
  const { status } = spawnSync(process.execPath, ["--import", "tsx", join(folder, `${name}.ts`)], {
    stdio: "inherit",
    cwd: import.meta.dirname,
    env,
  });
  if (status !== 0) process.exitCode = 1;
}
