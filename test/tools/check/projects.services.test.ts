import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { COMPILERS, errorsIn, install, TSCONFIG } from "../cli/installed.ts";

describe.each(COMPILERS)("with %s", (compiler) => {
  const typo = {
    "src/post.ts": "export interface Post { title: string }",
    "src/shared.ts":
      'import "fastify-action-view";\ndeclare module "fastify-action-view" { interface SharedAssigns { site: string } }',
    "views/show.html.erb": `<% import type { Post } from "../src/post"; import type { Post as Same } from "../src/post.ts" %>
<%# locals: (post: Post, unused?: Same) %><%= await site %><%= import.meta.url %><%= post.titel %>`,
  };
  const tidy = {
    noUnusedLocals: true,
    noUnusedParameters: true,
    noPropertyAccessFromIndexSignature: true,
    noUncheckedIndexedAccess: true,
    exactOptionalPropertyTypes: true,
  };
  test.each([
    [
      "composite, with a rootDir",
      "module",
      {
        compilerOptions: { ...TSCONFIG, ...tidy, composite: true, rootDir: "src", outDir: "dist" },
        include: ["src"],
      },
    ],
    [
      "CommonJS",
      "commonjs",
      {
        compilerOptions: { ...TSCONFIG, verbatimModuleSyntax: true, lib: ["es2020"] },
        files: ["src/shared.ts"],
      },
    ],
    [
      "for a bundler, and not strict",
      "module",
      { compilerOptions: { strict: false, module: "esnext", moduleResolution: "bundler", noEmit: true } },
    ],
    ["in a base of its own", "module", { extends: "./config/base.json" }],
  ])("finds just the typo in a project that is %s", async (_, type, config) => {
    const base = {
      compilerOptions: { ...TSCONFIG, declaration: true, emitDeclarationOnly: true },
      include: ["${configDir}/src/**/*.ts"],
    };
    const app = install(
      {
        ...typo,
        "package.json": JSON.stringify({ type }),
        "tsconfig.json": JSON.stringify(config),
        "config/base.json": JSON.stringify(base),
      },
      { compiler },
    );
    const { stdout, stderr } = await app.run("check");
    expect(stderr).toBe("");
    expect(errorsIn(stdout, typo).map(({ at }) => at)).toEqual(["titel %>"]);
    expect(readdirSync(app.dir).filter((name) => /^\.|^dist$|tsbuildinfo/.test(name))).toEqual([]);
  });

  test("follows the project's paths", async () => {
    const files = {
      "src/post.ts": typo["src/post.ts"],
      "tsconfig.json": JSON.stringify({ compilerOptions: { ...TSCONFIG, paths: { "@/*": ["./src/*"] } } }),
      "views/show.html.erb":
        '<% import type { Post } from "@/post" %><%# locals: (post: Post) %><%= post.titel %>',
    };
    const { stdout } = await install(files, { compiler }).run("check");
    expect(errorsIn(stdout, files).map(({ at }) => at)).toEqual(["titel %>"]);
  });

  test("does not pass when a syntax error in the app stops tsc", async () => {
    const { code, stderr } = await install({ ...typo, "src/half.ts": "const = ;" }, { compiler }).run(
      "check",
    );
    expect(stderr).toMatch(/tsc stopped before it came to the templates.*src\/half\.ts/s);
    expect(code).toBe(2);
  });
});

test("reports a tag whose place in the HTML the compiler cannot tell", async () => {
  const { code, stdout } = await install({
    "views/a.html.erb": '<% if (a) { %><a href="<% } %><%= b %>',
  }).run("check");
  expect(stdout).toMatch(/^views\/a\.html\.erb:1:\d+: /);
  expect(code).toBe(1);
});

test("checks several folders, of which the first hides the others", async () => {
  const app = install({
    "theme/_nav.html.erb": "<%# locals: (dark: boolean) %>",
    "base/_nav.html.erb": "<%# locals: (count: number) %>",
    "frames/main.html.erb": '<%= render("/nav", { dark: true }) %>',
  });
  const { code, stdout } = await app.run(
    "check",
    "--views",
    "theme",
    "--views",
    "base",
    "--layouts",
    "frames",
  );
  expect(stdout).toContain("No errors in 3 templates.");
  expect(code).toBe(0);
});

test.each([
  ["no view folder", {}, {}, [], "There is no folder views. Name the right one with --views."],
  ["no tsconfig.json", { "views/a.erb": "" }, {}, ["--project", "views"], "There is no views/tsconfig.json."],
  ["no TypeScript", { "views/a.erb": "" }, { compiler: null }, [], "npm install --save-dev typescript"],
  [
    "a tsconfig.json with a fault",
    { "views/a.erb": "", "a.ts": "", "tsconfig.json": '{ "compilerOptions": { "strcit": true } }' },
    {},
    [],
    "strcit",
  ],
  [
    "only references",
    { "views/a.erb": "", "tsconfig.json": '{ "files": [], "references": [{ "path": "./server" }] }' },
    {},
    [],
    "--project ./server",
  ],
  [
    "a file of its own in the way",
    { "views/a.erb": "", "action-view.d.ts": "export {};" },
    {},
    [],
    "was not written by this command",
  ],
])("says what to do in an app with %s", async (_, files, options, args, advice) => {
  const { code, stderr } = await install(files, options).run("check", ...args);
  expect(stderr).toContain(advice);
  expect(code).toBe(2);
});

test("prints the place, the message and an excerpt", async () => {
  const app = install({
    "views/a.html.erb": "<%# locals: (n: number) %>\n<p><%= n.length %></p>\n",
    "views/b.html.erb": "",
  });
  expect(
    (await app.run("check")).stdout,
  ).toBe(`views/a.html.erb:2:10: Property 'length' does not exist on type 'number'.

  1 | <%# locals: (n: number) %>
> 2 | <p><%= n.length %></p>
    |          ^

1 error in 1 of 2 templates.
Declarations: action-view.d.ts
`);
});
