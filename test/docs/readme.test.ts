import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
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
    const slugs = readPage(target)
      .match(/(?<=^#+ ).*/gm)
      ?.map((title) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    return anchor !== undefined && !slugs.includes(anchor);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("every error code is explained", () => {
  const codes = readPage("src/errors/view-error.ts").match(/(?<=\| ")AV_\w+/g);
  expect(readPage("docs/errors.md").match(/(?<=^\| `)AV_\w+/gm)).toEqual(codes);
});
