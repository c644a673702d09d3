import { execFile, execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, inject } from "vitest";
import { builtPackage, ROOT, run } from "./built-package.ts";
import { makeOnce } from "./make-once.ts";
import { writeFiles } from "./project.ts";

function tarball() {
  const source = makeOnce("packed-package", (dir) => {
    // npm runs `prepare` whenever it packs, and the package is already built.
    const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    writeFiles(dir, { "package.json": JSON.stringify(manifest) });
    cpSync(join(builtPackage(), "dist"), join(dir, "dist"), { recursive: true });
    execFileSync("npm", ["pack"], { cwd: dir, stdio: "pipe" });
  });
  const name = readdirSync(source).find((name) => name.endsWith(".tgz"));
  return join(source, name);
}

/**
 * Unpacks the packed package before the tests of a file, in an app that has our other packages too. The
 * result then has the `tarball` and the `app` folder.
 */
export function usePackedPackage() {
  const packed = {};
  beforeAll(async () => {
    const dir = mkdtempSync(join(inject("sharedFolder"), "unpacked-"));
    packed.tarball = tarball();
    packed.app = join(dir, "app");
    const installed = join(packed.app, "node_modules/fastify-action-view");
    mkdirSync(installed, { recursive: true });
    await run(installed, "tar", ["-xzf", packed.tarball, "--strip-components=1"]);
    symlinkSync(join(ROOT, "node_modules"), join(dir, "node_modules"), "dir");
  });
  return packed;
}

/** What a compiler prints, which is nothing if it finds no error. */
export function tsc(compiler, cwd, ...args) {
  const command = [join(ROOT, "node_modules", compiler, "bin/tsc"), ...args, "--pretty", "false"];
  return new Promise((resolve) => {
    execFile(process.execPath, command, { cwd }, (error, stdout) =>
      resolve(stdout || (error?.message ?? "")),
    );
  });
}
