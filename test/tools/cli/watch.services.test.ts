import { spawn } from "node:child_process";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { builtPackage } from "../../support/built-package.ts";
import { writeFiles } from "../../support/project.ts";
import { install } from "./installed.ts";

const PAGE = '<% import type { Post } from "../post.ts" %><%# locals: (post: Post) %>';

test("check --watch checks again when a template or a module changes", async () => {
  const { dir } = install({ "post.ts": "export interface Post { id: number }", "views/show.html.erb": PAGE });
  const watcher = spawn(process.execPath, [join(builtPackage(), "dist/cli/main.js"), "check", "--watch"], {
    cwd: dir,
  });
  onTestFinished(() => void watcher.kill());
  let output = "";
  watcher.stdout.on("data", (chunk) => (output += chunk));
  const lastRun = () => expect.poll(() => output.split("Watching for changes.").at(-2), { timeout: 60_000 });

  await lastRun().toContain("No errors in 1 template.");
  writeFiles(dir, { "views/new.html.erb": `${PAGE}<%= post.title %>` });
  await lastRun().toContain("1 error in 1 of 2 templates.");
  writeFiles(dir, { "post.ts": "export interface Post { title: string }" });
  await lastRun().toContain("No errors in 2 templates.");
});

test("a warning fails the check only with --strict", async () => {
  const { run } = install({ "views/show.html.erb": "<%# locals: post %>" });
  expect(await run("check")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/:1:1: warning: [\s\S]*1 warning\./),
  });
  expect((await run("check", "--strict")).code).toBe(1);
});
