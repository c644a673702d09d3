import { expect, test } from "vitest";
import { codeBlocks, exampleFiles } from "../support/docs.ts";
import { install } from "../tools/cli/installed.ts";

const PAGE = "docs/type-checking.md";

test("the examples have the one error that the page shows, and tsc accepts the app", async () => {
  const app = install(exampleFiles(PAGE));
  const shown = codeBlocks(PAGE)
    .find(({ lang }) => lang === "console")
    .code.replace(/^\$.*\n/, "");
  expect((await app.run("check")).stdout).toBe(
    `${shown}\n1 error in 1 of 2 templates.\nDeclarations: action-view.d.ts\n`,
  );
  expect((await app.tsc()).stdout).toBe("");
});
