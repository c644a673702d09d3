import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { ROOT, run } from "../support/built-package.ts";

export const TRACKER = join(ROOT, "examples/tracker");

/** Copies the files that a clone has, and installs the packed package there as `npm start` does. */
export async function installTracker(tarball) {
  const dir = mkdtempSync(join(inject("sharedFolder"), "tracker-"));
  const files = await run(TRACKER, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of files.split("\0").filter(Boolean)) cpSync(join(TRACKER, file), join(dir, file));
  cpSync(tarball, join(dir, "fastify-action-view.tgz"));
  await run(dir, "npm", ["run", "prestart"], { npm_config_prefer_offline: "true" });
  return dir;
}

/** Runs `npm start` on a free port. `output` grows with all that the app prints, its SQL included. */
export async function startTracker(cwd, NODE_ENV) {
  const env = { ...process.env, NODE_ENV, HOST: "127.0.0.1", PORT: "0", LOG_LEVEL: "debug" };
  const child = spawn("npm", ["start"], { cwd, env, detached: true });
  const closed = once(child, "close");
  const tracker = {
    output: "",
    async stop() {
      // npm and tsx each start a child, so the signal goes to their group.
      process.kill(-child.pid);
      await closed;
    },
  };
  tracker.origin = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      tracker.output += chunk;
      const address = !tracker.origin && /The tracker is at (\S+)\n/.exec(tracker.output);
      if (address) resolve(address[1]);
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    closed.then(() => reject(new Error(`The tracker stopped:\n${tracker.output.slice(-3000)}`)));
  });
  return tracker;
}
