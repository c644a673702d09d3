import { execFile, spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { writeProject } from "../support/project.ts";

const ROOT = join(import.meta.dirname, "../..");

/** The folders in node_modules of each TypeScript that the check supports. */
export const COMPILERS = ["typescript", "typescript-5"];

export const TSCONFIG = {
  strict: true,
  module: "nodenext",
  target: "es2022",
  types: ["node"],
  skipLibCheck: true,
};

/** Builds the package for a test file. Gives a function that makes an app with that build installed. */
export function useInstalledPackage() {
  let built;
  beforeAll(() => {
    built = realpathSync(mkdtempSync(join(tmpdir(), "action-view-package-")));
    copyFileSync(join(ROOT, "package.json"), join(built, "package.json"));
    symlinkSync(join(ROOT, "node_modules"), join(built, "node_modules"), "dir");
    spawnSync(process.execPath, ["scripts/build.js", join(built, "dist")], { cwd: ROOT });
  });
  afterAll(() => rmSync(built, { recursive: true, force: true }));

  return (files, { compiler = "typescript", packages = [] } = {}) => {
    const dir = writeProject({
      "package.json": '{ "type": "module" }',
      "tsconfig.json": JSON.stringify({ compilerOptions: TSCONFIG }),
      ...files,
    });
    const link = (name, target) => symlinkSync(target, join(dir, "node_modules", name), "dir");
    mkdirSync(join(dir, "node_modules/@types"), { recursive: true });
    link("fastify-action-view", built);
    if (compiler) link("typescript", join(ROOT, "node_modules", compiler));
    for (const name of ["fastify", "@types/node", ...packages]) link(name, join(ROOT, "node_modules", name));
    return {
      dir,
      run: (...args) => node(dir, join(built, "dist/cli/main.js"), ...args),
      tsc: (...args) =>
        node(dir, "node_modules/typescript/bin/tsc", "--noEmit", "--pretty", "false", ...args),
    };
  };
}

function node(cwd, ...args) {
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** The errors that the check printed, each with the text from its column to the end of its line. */
export function errorsIn(stdout, files) {
  return Array.from(
    stdout.matchAll(/^(\S+):(\d+):(\d+): (.*(?:\n.+)*)/gm),
    ([, file, line, column, message]) => ({
      file,
      at: files[file].split("\n")[line - 1].slice(column - 1),
      message,
    }),
  );
}
