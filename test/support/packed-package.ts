import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { builtPackage, ROOT, run } from "./built-package.ts";
import { writeFiles } from "./project.ts";

/**
 * Packs the built package before the tests of a file, and unpacks it in an app that has our other packages
 * too. The result then has the `tarball` and the `app` folder.
 */
export function usePackedPackage() {
  const packed = {};
  let dir;
  beforeAll(async () => {
    dir = realpathSync(mkdtempSync(join(tmpdir(), "action-view-packed-")));
    // npm runs `prepare` whenever it packs, and the package is already built.
    const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    writeFiles(dir, { "source/package.json": JSON.stringify(manifest) });
    cpSync(join(builtPackage(), "dist"), join(dir, "source/dist"), { recursive: true });
    const [{ filename }] = JSON.parse(await run(join(dir, "source"), "npm", ["pack", "--json"]));
    packed.tarball = join(dir, "source", filename);
    packed.app = join(dir, "app");
    const installed = join(packed.app, "node_modules/fastify-action-view");
    mkdirSync(installed, { recursive: true });
    await run(installed, "tar", ["-xzf", packed.tarball, "--strip-components=1"]);
    symlinkSync(join(ROOT, "node_modules"), join(dir, "node_modules"), "dir");
  });
  afterAll(() => rmSync(dir, { recursive: true, force: true }));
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
