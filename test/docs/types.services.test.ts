import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { node } from "../support/built-package.ts";
import { PAGES, readPage } from "../support/docs.ts";
import { tsc, usePackedPackage } from "../support/packed-package.ts";
import { writeFiles } from "../support/project.ts";
import { COMPILERS } from "../tools/cli/installed.ts";
import { projectOf } from "./example-project.ts";

const FIVE_MINUTES = 300_000;

/** Each block but the first has a mistake, which shows that the check sees the package and the strict options. */
const CONTROL = `<!-- given: declare const zone: string | undefined; -->
~~~ts
import { createViews } from "fastify-action-view";
await createViews({ timeZone: zone });
~~~
~~~ts
reply.render("home", {}, { staus: 201 });
~~~
- In a list:
  ~~~typescript
  export const first: string = ["a"][0];
  export const optional: { name?: string } = { name: undefined };
  console.log(zone);
  ~~~
`.replaceAll("~~~", "```");

const projects = new Map(
  [...PAGES.map((page) => [page, projectOf(readPage(page))]), ["control", projectOf(CONTROL)]].filter(
    ([, { examples }]) => examples > 0,
  ),
);

const packed = usePackedPackage();

describe.each(COMPILERS)("with %s and the options of tsc --init", (compiler) => {
  let errors;
  const errorsOf = (page) => errors.filter((error) => error.startsWith(`${page}/`));

  // One run builds every page as a project of its own, so that no page sees another's declarations.
  beforeAll(async () => {
    const root = join(packed.app, compiler);
    writeFiles(root, { "package.json": '{ "type": "module" }' });
    await tsc(compiler, root, "--init");
    for (const [page, { files, commands }] of projects) {
      const dir = join(root, page);
      const config = {
        extends: join(root, "tsconfig.json"),
        compilerOptions: { types: ["node"], noEmit: true },
      };
      writeFiles(dir, { ...files, "tsconfig.json": JSON.stringify(config) });
      const main = join(packed.app, "node_modules/fastify-action-view/dist/cli/main.js");
      // A page may show a template with an error. If a command writes nothing, the examples fail.
      for (const args of commands) await node(dir, main, ...args).catch(() => {});
    }
    const printed = await tsc(compiler, root, "--build", ...projects.keys());
    errors = printed.split(/\n(?! )/).filter(Boolean);
  }, FIVE_MINUTES);

  test.each(PAGES.filter((page) => projects.has(page)))("the examples of %s have no type error", (page) => {
    expect(errorsOf(page).join("\n")).toBe("");
  });

  test("nothing outside the examples has an error", () => {
    const inExamples = [...projects.keys()].flatMap(errorsOf);
    expect(errors.filter((error) => !inExamples.includes(error))).toEqual([]);
  });

  test("mistakes are found, at their lines in the page", () => {
    const lines = errorsOf("control").map((error) => Number(/\((\d+),/.exec(error)[1]));
    expect(lines.sort((a, b) => a - b)).toEqual([7, 11, 12, 13]);
  });
});
