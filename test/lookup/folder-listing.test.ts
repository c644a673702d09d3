import { linkSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createViews } from "fastify-action-view";
import { expect, onTestFinished, test } from "vitest";
import { FolderListing } from "../../src/lookup/folder-listing.ts";
import { writeFiles, writeProject } from "../support/project.ts";

const CHANGES = {
  "an edit": (at) => writeFileSync(at("app/views/posts/a.erb"), "A"),
  "a new file": (at) => writeFileSync(at("app/views/posts/new.erb"), ""),
  "a new folder": (at) => mkdirSync(at("app/views/posts/new")),
  "a deletion": (at) => rmSync(at("app/views/posts/a.erb")),
  "a move of a folder above": (at) => renameSync(at("app"), at("moved")),
  "an edit in a linked folder": (at) => writeFileSync(at("shared/b.erb"), "B"),
  "a target for a broken link": (at) => writeFileSync(at("absent.erb"), ""),
  "an edit through a symbolic link": (at) => writeFileSync(at("c.erb"), "C"),
  "an edit through a hard link": (at) => writeFileSync(at("d.erb"), "D"),
};

test.each(Object.keys(CHANGES))("a watched listing knows at once of %s", async (change) => {
  const dir = writeProject({ "app/views/posts/a.erb": "a", "shared/b.erb": "b", "c.erb": "c", "d.erb": "d" });
  const at = (path) => join(dir, path);
  symlinkSync(at("shared"), at("app/views/shared"));
  symlinkSync(at("absent.erb"), at("app/views/absent.erb"));
  if (change.includes("symbolic")) symlinkSync(at("c.erb"), at("app/views/c.erb"));
  if (change.includes("hard")) linkSync(at("d.erb"), at("app/views/d.erb"));
  const listing = new FolderListing(at("app/views"), true);
  onTestFinished(() => listing.close());
  // A linked file that is this new could change again without a new timestamp.
  if (!change.includes("through")) expect(await listing.isCurrent()).toBe(process.platform === "linux");
  CHANGES[change](at);
  expect(await listing.isCurrent()).toBe(false);
});

test("in a large folder, each change shows in the very next render", async () => {
  const dir = writeProject(Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`views/${n}.raw`, ""])));
  const views = await createViews({ views: join(dir, "views"), reload: true });
  for (const [name, text] of [
    ["page", "one"],
    ["page", "two"],
    ["new/page", "three"],
    ["new/page", "four!"],
  ]) {
    await views.render("0");
    writeFiles(dir, { [`views/${name}.html.erb`]: text });
    expect(await views.render(name)).toBe(text);
  }
  rmSync(join(dir, "views/new"), { recursive: true });
  await expect(views.render("new/page")).rejects.toMatchObject({ code: "AV_MISSING_TEMPLATE" });
});
