import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll } from "vitest";
import { writeProject } from "./project.ts";

export const ROOT = join(import.meta.dirname, "../..");

/** Runs a program, and gives what it printed. A failure carries all its output. */
export async function run(cwd, command, args, env = {}) {
  const options = { cwd, env: { ...process.env, NODE_ENV: undefined, ...env }, maxBuffer: 1 << 26 };
  const { stdout } = await promisify(execFile)(command, args, options).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

export const node = (cwd, ...args) => run(cwd, process.execPath, args);

/**
 * Builds the package for a test file. The function it gives makes an app that has that build
 * installed, with our other packages beside it, but for those that `without` matches.
 */
export function useBuiltPackage() {
  const built = realpathSync(mkdtempSync(join(tmpdir(), "action-view-dist-")));
  beforeAll(() => node(ROOT, "scripts/build.js", join(built, "dist")));
  afterAll(() => rmSync(built, { recursive: true, force: true }));
  return (files, { without = /^$/ } = {}) => {
    const dir = writeProject({ "package.json": '{ "type": "module" }', ...files });
    const installed = join(dir, "node_modules/fastify-action-view");
    mkdirSync(installed, { recursive: true });
    cpSync(built, installed, { recursive: true });
    cpSync(join(ROOT, "package.json"), join(installed, "package.json"));
    for (const name of readdirSync(join(ROOT, "node_modules"))) {
      if (name.startsWith(".") || without.test(name)) continue;
      symlinkSync(join(ROOT, "node_modules", name), join(dir, "node_modules", name), "dir");
    }
    return dir;
  };
}
