import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { createInstalledApp, ROOT } from "../support/built-package.ts";
import { exampleFiles } from "../support/docs.ts";
import { expectReadmeApp } from "../support/readme.ts";

const pages = readdirSync(join(ROOT, "docs"), { recursive: true }).flatMap((name) =>
  name.endsWith(".md") ? `docs/${name}` : [],
);
const read = (page) => readFileSync(join(ROOT, page), "utf8");

test("the first example serves a page and a feed", () =>
  expectReadmeApp(createInstalledApp(exampleFiles("README.md")), "server.mjs"));

test("the README lists every page", () => {
  expect(pages.filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

test.each(["README.md", ...pages])("the links in %s lead somewhere", (page) => {
  const prose = read(page).replace(/```.*?```|`[^`\n]*`/gs, "");
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(join(ROOT, target))) return true;
    const slugs = read(target)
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
  const codes = read("src/errors/view-error.ts").match(/(?<=\| ")AV_\w+/g);
  expect(read("docs/errors.md").match(/(?<=^\| `)AV_\w+/gm)).toEqual(codes);
});
