// Packs fastify-action-view from this repository, and installs it with the other dependencies.
// An app of your own installs the package from npm, and does not need this file.
import { execSync } from "node:child_process";
import { existsSync, renameSync } from "node:fs";

const TARBALL = "fastify-action-view.tgz";

if (!existsSync(TARBALL)) {
  console.log("Packing fastify-action-view…");
  const printed = execSync("npm pack --loglevel error --pack-destination examples/tracker", { cwd: "../.." });
  renameSync(String(printed).trim().split("\n").at(-1), TARBALL);
} else if (existsSync("node_modules/fastify-action-view")) {
  process.exit();
}

// The tarball changes with the source, so `--no-save` keeps its hash out of the lockfile.
execSync(`npm install --no-save --include=dev --no-audit --no-fund ./${TARBALL}`, { stdio: "inherit" });
