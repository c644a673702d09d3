import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";

const POLL_MS = 20;
const PATIENCE_MS = 600_000;

/**
 * A folder that `make(dir)` fills once for the whole run, when a test first asks for it. Other workers wait
 * for the one that makes it, and get the same error if it fails.
 */
export function makeOnce(name, make) {
  const dir = join(inject("sharedFolder"), name);
  const outcome = `${dir}.outcome`;
  if (claim(dir)) {
    // The rename keeps other workers from reading a file that is half written.
    writeFileSync(`${outcome}.part`, failureOf(make, dir));
    renameSync(`${outcome}.part`, outcome);
  }
  waitFor(outcome);
  const failure = readFileSync(outcome, "utf8");
  if (failure) throw new Error(`${name} could not be made. ${failure}`);
  return dir;
}

/** Making a folder is atomic, so only one worker succeeds. */
function claim(dir) {
  try {
    mkdirSync(dir);
    return true;
  } catch (error) {
    if (error.code === "EEXIST") return false;
    throw error;
  }
}

function failureOf(make, dir) {
  try {
    make(dir);
    return "";
  } catch (error) {
    return `${error}\n${error.stdout ?? ""}`;
  }
}

function waitFor(file) {
  const never = new Int32Array(new SharedArrayBuffer(4));
  for (let waited = 0; !existsSync(file); waited += POLL_MS) {
    if (waited > PATIENCE_MS) throw new Error(`Another worker was to write ${file}, and did not.`);
    Atomics.wait(never, 0, 0, POLL_MS);
  }
}
