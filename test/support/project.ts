import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { createViews } from "fastify-action-view";
import { inject, onTestFinished } from "vitest";

/** Writes files under a new folder that lasts as long as the test, and gives its path. `linked` lends it our packages. */
export function writeProject(files = {}, { linked = false } = {}) {
  const dir = mkdtempSync(join(inject("sharedFolder"), "project-"));
  // Removing a folder is slow, so the next test does not wait for it. The end of the run removes what is left.
  onTestFinished(() => void rm(dir, { recursive: true, force: true }).catch(() => {}));
  writeFiles(dir, files);
  if (linked) symlinkSync(join(import.meta.dirname, "../../node_modules"), join(dir, "node_modules"), "dir");
  return dir;
}

export function writeFiles(dir, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  }
}

/** An engine for files such as `{ "views/posts/show.html.erb": "…" }`. */
export async function viewsOf(files, options = {}) {
  const views = await createViews({ views: join(writeProject(files), "views"), ...options });
  onTestFinished(() => views.close());
  return views;
}

/** Renders some ERB as `posts/show`, beside any other files. */
export async function renderErb(source, assigns = {}, files = {}, options = {}) {
  const views = await viewsOf({ "views/posts/show.html.erb": source, ...files }, options);
  return views.render("posts/show", assigns);
}

/** Renders the body of a builder function as `posts/show`, beside any other files. */
export async function renderBuilder(body, assigns = {}, files = {}, options = {}) {
  const source = `export default async function (xml, data, view) {\n${body}\n}`;
  const views = await viewsOf({ "views/posts/show.xml.builder.ts": source, ...files }, options);
  return views.render("posts/show", assigns);
}

/** The error with which a promise rejects. */
export function failureOf(promise) {
  return promise.then(
    (value) => Promise.reject(new Error(`Expected a failure, but got ${JSON.stringify(value)}`)),
    (error) => error,
  );
}

export function sleep(ms, value) {
  return new Promise((resolve) => setTimeout(resolve, ms, value));
}

/** A promise that the test settles when it chooses. */
export function gate() {
  let open;
  let fail;
  const promise = new Promise((resolve, reject) => {
    open = resolve;
    fail = reject;
  });
  return { promise, open, fail };
}
