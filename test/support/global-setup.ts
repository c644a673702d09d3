import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Builds the package once, for the tests that run it as an app would. */
export default function setUp({ provide }) {
  const root = join(import.meta.dirname, "../..");
  const built = realpathSync(mkdtempSync(join(tmpdir(), "action-view-package-")));
  execFileSync(process.execPath, ["scripts/build.js", join(built, "dist")], { cwd: root, stdio: "inherit" });
  copyFileSync(join(root, "package.json"), join(built, "package.json"));
  symlinkSync(join(root, "node_modules"), join(built, "node_modules"), "dir");
  provide("builtPackage", built);
  return () => rmSync(built, { recursive: true, force: true });
}
