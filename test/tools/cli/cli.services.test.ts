import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import manifest from "../../../package.json" with { type: "json" };
import { install } from "./installed.ts";

describe("the command line", () => {
  test("is a script that a shell can run", () => {
    const bin = join(install({}).dir, "node_modules/fastify-action-view", manifest.bin["action-view"]);
    expect(readFileSync(bin, "utf8")).toMatch(/^#!\/usr\/bin\/env node\n/);
  });

  test.each([
    [["--version"], `${manifest.version}\n`],
    [["--help"], "Usage: action-view <command>"],
    [["check", "-h"], "--project <file>"],
    [["help", "build"], "--out <folder>"],
  ])("answers %j", async (args, text) => {
    expect(await install({}).run(...args)).toEqual({
      code: 0,
      stdout: expect.stringContaining(text),
      stderr: "",
    });
  });

  test.each([
    [[], "Usage: action-view <command>"],
    [["chekc"], 'There is no command "chekc". Did you mean "check"?'],
    [["check", "--veiws", "a"], 'There is no option --veiws. Did you mean "--views"?'],
    [["build", "--out"], "See action-view build --help."],
    [["build"], "There is no folder views."],
    [["build", "--emitted", "app"], "as in app=dist/app"],
    [["routes"], "There is no app.ts or server.ts"],
    [["routes", "main.ts"], "There is no module main.ts."],
    [["routes", "a.ts", "b.ts"], "Name one module"],
  ])("refuses %j", async (args, text) => {
    expect(await install({}).run(...args)).toEqual({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining(text),
    });
  });
});

describe("build", () => {
  test("writes to compiled-views", async () => {
    const { stdout } = await install({ "views/a.html.erb": "a", "layouts/b.html.erb": "b" }).run("build");
    expect(stdout).toBe("Built 2 templates: compiled-views/index.mjs\n");
  });

  test("takes folders", async () => {
    const app = install({ "a/a.erb": "a", "b/b.erb": "b", "c/c.erb": "c" });
    const { stdout } = await app.run(
      "build",
      "--views",
      "a",
      "--views",
      "b",
      "--layouts",
      "c",
      "--out",
      "made",
    );
    expect(stdout).toContain("3 templates");
    expect(existsSync(join(app.dir, "made/index.mjs"))).toBe(true);
  });

  test("takes formats and folders from a module", async () => {
    const app = install({
      "pages/a.kml.erb": "a",
      "options.ts":
        'export default { views: "pages", formats: { kml: { type: "application/kml", escape: "xml" as const } } };',
    });
    await app.run("build", "--config", "options.ts");
    expect(readFileSync(join(app.dir, "compiled-views/index.mjs"), "utf8")).toContain('language: "xml"');
  });

  test("exits with 1 for a template that does not compile", async () => {
    const { code, stderr } = await install({ "views/a.html.erb": "<%= a" }).run("build");
    expect(stderr).toMatch(/^views\/a\.html\.erb:1:1: /);
    expect(code).toBe(1);
  });
});

describe("routes", () => {
  const ROUTES = `import type { FastifyInstance } from "fastify";
import actionView, { Controller } from "fastify-action-view";
class PostsController extends Controller { index(): void {} update(): void {} }
export async function routes(app: FastifyInstance) {
  await app.register(actionView);
  app.resources("posts", PostsController, { only: ["index", "update"] });
  app.get("/health", () => "ok");
  setInterval(() => {}, 1000);
}`;
  const head = 'import Fastify from "fastify";\nimport { routes } from "./routes.js";\n';
  const make = "const app = Fastify(); await routes(app);";
  const listen = 'await app.listen({ host: "127.0.0.1", port: 0 }); console.log("listening");';
  const TABLE = `Helper     Verb       Pattern     Controller#action
postsPath  GET        /posts      posts#index
postPath   PATCH|PUT  /posts/:id  posts#update
           GET        /health
`;

  test.each([
    ["exports an app", `${make} export { app };`],
    ["exports a plugin", "export default routes;"],
    ["exports a factory", `export default async function (options: object) { ${make} return app; }`],
    ["exports a factory by name", `export async function buildApp() { ${make} return app; }`],
    ["listens", `${make} ${listen}`],
    [
      "listens in a function that it does not await",
      `async function start() { await new Promise((go) => setTimeout(go, 20)); ${make} ${listen} } start();`,
    ],
  ])("prints the table of a module that %s, and exits", async (_, code) => {
    const app = install({ "src/routes.ts": ROUTES, "src/server.ts": head + code });
    expect(await app.run("routes")).toEqual({ code: 0, stdout: TABLE, stderr: "" });
  });

  test.each(["module", "commonjs"])("uses the tsx of a %s package, which knows paths", async (type) => {
    const files = {
      "package.json": JSON.stringify({ type }),
      "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
      "src/routes.ts": ROUTES,
      "main.ts": 'export { routes as default } from "@/routes";',
    };
    const app = install(files, { packages: ["tsx"] });
    expect(await app.run("routes", "main.ts")).toEqual({ code: 0, stdout: TABLE, stderr: "" });
  });

  test.each([
    ["throws", 'throw new Error("No database");', /app\.ts does not load.*No database/s],
    ["makes no app", "export const a = 1;", /app\.ts makes no Fastify app/],
  ])("explains a module that %s", async (_, code, message) => {
    const { code: exit, stderr } = await install({ "app.ts": code }).run("routes");
    expect(stderr).toMatch(message);
    expect(exit).toBe(2);
  });
});
