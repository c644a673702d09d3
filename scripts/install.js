// Installs the dependencies of each folder given, unless they match its lockfile already.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

/** @param {string} file */
function packagesIn(file) {
  try {
    return JSON.parse(readFileSync(file, "utf8")).packages;
  } catch {
    return {};
  }
}

/** @param {string} folder */
function isInstalled(folder) {
  const installed = packagesIn(join(folder, "node_modules", ".package-lock.json"));
  return Object.entries(packagesIn(join(folder, "package-lock.json"))).every(
    ([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version,
  );
}

const folders = process.argv.length > 2 ? process.argv.slice(2) : ["."];
for (const cwd of folders.filter((folder) => !isInstalled(folder))) {
  const command = "npm ci --include=dev --ignore-scripts --no-audit --no-fund";
  const { status } = spawnSync(command, { cwd, shell: true, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
