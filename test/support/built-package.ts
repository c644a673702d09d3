import { execFile, execFileSync } from "node:child_process";
import { copyFileSync, cpSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { makeOnce } from "./make-once.ts";
import { writeProject } from "./project.ts";

export const ROOT = join(import.meta.dirname, "../..");

/** The folder of the built package. A run whose tests never ask for it does not wait for a build. */
export function builtPackage() {
  // vitest.config.ts knows the package by the name of this folder.
  return makeOnce("built-package", (dir) => {
    execFileSync(process.execPath, ["scripts/build.js", join(dir, "dist")], { cwd: ROOT, stdio: "pipe" });
    copyFileSync(join(ROOT, "package.json"), join(dir, "package.json"));
    symlinkSync(join(ROOT, "node_modules"), join(dir, "node_modules"), "dir");
  });
}

/** Runs a program, and gives what it printed. A failure carries all its output. */
export async function run(cwd, command, args, env = {}) {
  const options = { cwd, env: { ...process.env, NODE_ENV: undefined, ...env }, maxBuffer: 1 << 26 };
  const { stdout } = await promisify(execFile)(command, args, options).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

export const node = (cwd, ...args) => run(cwd, process.execPath, args);

/** An app that has a copy of the built package, and our other packages but for those that `without` matches. */
export function createInstalledApp(files, { without = /^$/ } = {}) {
  const dir = writeProject({ "package.json": '{ "type": "module" }', ...files });
  cpSync(builtPackage(), join(dir, "node_modules/fastify-action-view"), {
    recursive: true,
    filter: (path) => !/\/(node_modules|types)$/.test(path),
  });
  for (const name of readdirSync(join(ROOT, "node_modules"))) {
    if (name.startsWith(".") || without.test(name)) continue;
    symlinkSync(join(ROOT, "node_modules", name), join(dir, "node_modules", name), "dir");
  }
  return dir;
}
