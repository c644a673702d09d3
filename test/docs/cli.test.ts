import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { codeBlocks, exampleFiles } from "../support/docs.ts";
import { install } from "../tools/cli/installed.ts";

const PAGE = "docs/cli.md";

test("routes prints the table that the page shows", async () => {
  const shown = codeBlocks(PAGE)
    .find(({ lang }) => lang === "console")
    .code.replace(/^\$.*\n/, "");
  expect((await install(exampleFiles(PAGE)).run("routes")).stdout).toBe(shown);
});

test.each(["check", "build"])("the page has the options that %s --help has", async (command) => {
  const page = readFileSync(new URL(`../../${PAGE}`, import.meta.url), "utf8");
  const options = (text) => text.match(/--\w+ <.+?>/g);
  const { stdout } = await install({}).run(command, "--help");
  expect(options(page.split("\n## ").find((section) => section.startsWith(command)))).toEqual(
    options(stdout),
  );
});
