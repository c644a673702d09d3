import { execFile } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { builtPackage, ROOT } from "../../support/built-package.ts";
import { writeProject } from "../../support/project.ts";

/** The folders in node_modules of each TypeScript that the check supports. */
export const COMPILERS = ["typescript", "typescript-5"];

export const TSCONFIG = {
  strict: true,
  module: "nodenext",
  target: "es2022",
  types: ["node"],
  skipLibCheck: true,
};

/** An app with the built package and only the packages that it names, and ways to run commands in it. */
export function install(files, { compiler = "typescript", packages = [] } = {}) {
  const built = builtPackage();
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
    tsc: (...args) => node(dir, "node_modules/typescript/bin/tsc", "--noEmit", "--pretty", "false", ...args),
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
