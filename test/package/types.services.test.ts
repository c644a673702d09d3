import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { OPTION_NAMES } from "../../src/engine/options.ts";
import { node, ROOT } from "../support/built-package.ts";
import { tsc, usePackedPackage } from "../support/packed-package.ts";
import { writeFiles } from "../support/project.ts";
import { COMPILERS } from "../tools/cli/installed.ts";

const packed = usePackedPackage();

/** A project with the options of `tsc --init`, but for those given. */
async function initProject(compiler, name, files, options = {}) {
  const dir = join(packed.app, compiler, name);
  writeFiles(dir, files);
  await tsc(compiler, dir, "--init");
  const config = { extends: "./tsconfig.json", compilerOptions: { types: ["node"], ...options } };
  writeFiles(dir, { "project.json": JSON.stringify(config) });
  return { dir, printed: await tsc(compiler, dir, "--project", "project.json") };
}

test("@arethetypeswrong/cli finds nothing wrong, in any module resolution", async () => {
  // That rule is about `module: node16`, whose Node cannot require an ES module. Ours can.
  const args = [packed.tarball, "--ignore-rules", "cjs-resolves-to-esm", "--no-definitely-typed"];
  const printed = await node(packed.app, join(ROOT, "node_modules/.bin/attw"), ...args);
  expect(printed).toContain("No problems found");
});

const ES_MODULE = `import Fastify from "fastify";
import actionView, { createViews, isMarkup, type Markup, type View, type ViewsOptions } from "fastify-action-view";

declare const options: Pick<ViewsOptions, ${OPTION_NAMES.map((name) => `"${name}"`).join(" | ")}>;
createViews(options);
Fastify().register(actionView, options);
createViews({ assetHost: process.env.CDN, timeZone: process.env.TZ, views: process.env.VIEWS });

export const markupOf = (value: unknown): Markup | undefined => (isMarkup(value) ? value : undefined);

// To write the declarations of these, the compiler must find a name for each type.
declare const view: View;
declare function argumentsOf<Args extends unknown[]>(helper: (...args: Args) => unknown): Args;
export const { imagePath, numberToCurrency, selectDate, textField } = view;
export const taken = [argumentsOf(view.formTag), argumentsOf(view.mailTo), argumentsOf(view.toSentence)] as const;
`;

const COMMON_JS = `import Fastify from "fastify";
import actionView, { isMarkup, raw } from "fastify-action-view";
import { viewOptions } from "fastify-action-view/fastify-view";
import { defineBuilder } from "fastify-action-view/tree";
import { toXml } from "fastify-action-view/xml";

const app = Fastify();
app.register(actionView, { baseUrl: "https://example.com" });
app.get("/", (_request, reply) => reply.render("home", { name: "A & B" }));
app.inject("/").then(({ body }) => {
  console.log(typeof require, body, isMarkup(raw("")), typeof viewOptions, typeof defineBuilder, typeof toXml);
  return app.close();
});
`;

describe.each(COMPILERS)("with %s", (compiler) => {
  test("every option is known, and an app can emit declarations for what it takes from the package", async () => {
    const files = { "package.json": '{ "type": "module" }', "app.ts": ES_MODULE };
    expect((await initProject(compiler, "es-module", files)).printed).toBe("");
  });

  const files = { "package.json": "{}", "app.ts": COMMON_JS, "views/home.html.erb": "<%= name %>" };
  const compile = (module, more) =>
    initProject(compiler, module, files, { module, verbatimModuleSyntax: false, ...more });

  test.each([["nodenext"], ["node20"], ["commonjs", { esModuleInterop: true }]])(
    "a CommonJS project compiles and runs with module: %s",
    async (module, more) => {
      const { dir, printed } = await compile(module, more);
      expect(printed).toBe("");
      expect(await node(dir, "app.js")).toBe("function A &amp; B true function function function\n");
    },
  );

  test.each(["node16", "node18"])("with module: %s, it gets the error that the docs name", async (module) => {
    expect((await compile(module)).printed).toContain("TS1479");
  });
});
