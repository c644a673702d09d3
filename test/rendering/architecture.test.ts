import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildViews } from "../../src/tools/build/build-views.ts";
import { codeBlocks, exampleFiles } from "../support/docs.ts";
import { gate, viewsOf, writeProject } from "../support/project.ts";

const PAGE = "docs/architecture.md";

test("the compiled code on the page is what a build holds", async () => {
  const dir = writeProject(exampleFiles(PAGE));
  await buildViews({ views: join(dir, "views"), out: join(dir, "out") });
  const shown = codeBlocks(PAGE).find(({ lang }) => lang === "js").code;
  const withoutLayout = (code) => code.replace(/[\s;]/g, "");
  expect(withoutLayout(readFileSync(join(dir, "out/templates.mjs"), "utf8"))).toContain(withoutLayout(shown));
});

test("the streamed page stops and goes on where the steps say", async () => {
  const name = gate();
  const views = await viewsOf(exampleFiles(PAGE));
  const chunks = [];
  for await (const chunk of views.stream("posts/show", { loadName: () => name.promise })) {
    chunks.push(String(chunk));
    name.open("Ann");
  }
  expect(chunks).toEqual(['<title>Hello</title>\n<main><p>By <a href="/ann">', "Ann</a>\n.</p>\n</main>\n"]);
});
