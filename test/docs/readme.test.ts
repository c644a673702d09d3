import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { OPTION_NAMES } from "../../src/engine/options.ts";
import { RENDER_OPTION_NAMES } from "../../src/engine/render-options.ts";
import { createInstalledApp, ROOT } from "../support/built-package.ts";
import { exampleFiles, PAGES, readPage } from "../support/docs.ts";
import { expectReadmeApp } from "../support/readme.ts";

test("the first example serves a page and a feed", () =>
  expectReadmeApp(createInstalledApp(exampleFiles("README.md")), "server.mjs"));

test("the README lists every page", () => {
  expect(
    PAGES.filter((page) => page !== "README.md" && !readPage("README.md").includes(`(${page})`)),
  ).toEqual([]);
});

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const prose = readPage(page).replace(/```.*?```|`[^`\n]*`/gs, "");
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(join(ROOT, target))) return true;
    if (anchor === undefined) return false;
    const slugs = readPage(target)
      .match(/(?<=^#+ ).*/gm)
      ?.map((title) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    return !slugs.includes(anchor);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("every error code is explained", () => {
  const codes = readPage("src/errors/view-error.ts").match(/(?<=\| ")AV_\w+/g);
  const [errors] = readPage("docs/errors.md").split("## Warnings");
  expect(errors.match(/(?<=^\| `)AV_\w+/gm)).toEqual(codes);
});

const sources = readdirSync(join(ROOT, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"));
const unlisted = (names, page) =>
  [...new Set(names)].filter((name) => !readPage(page).includes(`\`${name}\``));

test("every code in the source is listed, those of warnings too", () => {
  const codes = sources.flatMap((name) => readPage(`src/${name}`).match(/\bAV_[A-Z_]+/g) ?? []);
  expect(unlisted(codes, "docs/errors.md")).toEqual([]);
});

test("every option of the engine and of a render is listed", () => {
  expect(unlisted([...OPTION_NAMES, ...RENDER_OPTION_NAMES], "docs/fastify.md")).toEqual([]);
});

test("the architecture names every folder of the first two levels", () => {
  const folders = sources.flatMap((name) =>
    name
      .split("/")
      .slice(0, -1)
      .slice(0, 2)
      .map((folder, depth) => (depth === 0 ? folder : `${folder}/`)),
  );
  expect(unlisted(folders, "docs/architecture.md")).toEqual([]);
});
