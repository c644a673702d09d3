import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Provides a folder for what the test files of one run share. In watch mode, each run gets a new one. */
export default function setUp(project) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "action-view-run-")));
  const provideFolder = () => project.provide("sharedFolder", mkdtempSync(join(root, "shared-")));
  provideFolder();
  project.onTestsRerun(provideFolder);
  return () => rmSync(root, { recursive: true, force: true });
}
