import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "../../..");

test.each(["typescript", "typescript-5"])(
  "%s checks field names against the model, and is loose without one",
  (compiler) => {
    const tsc = join(root, "node_modules", compiler, "bin/tsc");
    const args = [tsc, "-p", join(import.meta.dirname, "types"), "--pretty", "false"];
    const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
    expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
  },
  180_000,
);
