import { existsSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { COMPILERS, errorsIn, install, TSCONFIG } from "../cli/installed.ts";

const FILES = {
  "tsconfig.json": JSON.stringify({
    compilerOptions: { ...TSCONFIG, rootDir: "src" },
    include: ["src"],
  }),
  "src/models.ts": "export interface Post { title: string }\nexport default class User { name = '' }",
  "views/posts/show.html.erb": `<% import User, { type Post } from "../../src/models" %><% type Size = "s" | "l" %>
<%# locals: (post: Post, user: User, size?: Size, compact = false) %>`,
  "views/posts/show.rss.builder.ts": `import type * as models from "../../src/models.ts";
const limits = { most: 1 };
interface Base { posts: models.Post[] }
export interface Data extends Base { limits?: typeof limits }
const feed = (_xml: unknown, { posts }: Data) => posts.length + limits.most;
export default feed;`,
  "views/posts/loose.html.erb": "<%= anything %>",
};

const calls = (body) => `import type { FastifyReply } from "fastify";
import { Controller, type Views } from "fastify-action-view";
import User, { type Post } from "./models.js";
declare module "fastify-action-view" { interface ReplyLocals { user?: User } }
declare const reply: FastifyReply, views: Views, post: Post, name: string, user: User;
${body}`;

describe.each(COMPILERS)("with %s", (compiler) => {
  // The declarations must be sound themselves, which only the fast compiler has the time to check.
  const libraries = ["--skipLibCheck", String(compiler !== "typescript")];

  test("the declarations check names and assigns, and need no template", async () => {
    const app = install(
      {
        ...FILES,
        "src/calls.ts": calls(`
reply.render("posts/show", { post, forTheLayout: 1 }, { status: 201 }).header("a", "b");
reply.renderToString("posts/show", { post, size: "l", compact: true });
reply.render("posts/show", { posts: [post] }, { format: "rss" });
reply.render("posts/show", { post }, { format: name });
views.stream("posts/show", { post, user });
reply.render("posts/loose");
reply.render("show", {}, { controller: "posts" });
reply.render(name, { any: 1 });
reply.render(\`posts/\${name}\`);
// @ts-expect-error
reply.render("posts/shwo", { post });
// @ts-expect-error
reply.render("posts/show");
// @ts-expect-error
reply.render("posts/show", { post: 1 });
// @ts-expect-error
reply.renderToString("posts/show", { post, size: "xl" });
// @ts-expect-error
reply.render("posts/show", { post, compact: "yes" });
// @ts-expect-error
reply.render("posts/show", { posts: [1] }, { format: "rss" });
// @ts-expect-error
reply.render("posts/show", { post }, { staus: 201 });
// @ts-expect-error: off a reply, there are no locals
views.render("posts/show", { post });
// @ts-expect-error
views.stream("posts/show", { user });
class PostsController extends Controller {
  edit() {
    this.render("show", { post }, { status: 422 });
    this.render("posts/show", { post });
    this.render({ partial: "post" });
    // @ts-expect-error
    this.render("shwo");
    // @ts-expect-error
    this.render("posts/show", { post: 1 });
    // @ts-expect-error
    this.renderToString("posts/show", {});
  }
}`),
      },
      { compiler },
    );
    const { stdout } = await app.run("check");
    expect(stdout.match(/warning: .*/g)).toEqual([
      'warning: There is no html partial named "post".',
      'warning: There is no template "shwo". Did you mean "show"?',
    ]);
    expect(stdout).toMatch(/^No errors in 3 templates. 2 warnings.\nDeclarations: src\/action-view.d.ts\n$/m);
    rmSync(join(app.dir, "views"), { recursive: true });
    expect((await app.tsc(...libraries)).stdout).toBe("");
  });

  test("without declarations, any name and any assigns will do", async () => {
    const body = `reply.render("any/thing", { post }, { format: "rss" });
views.render("other");
export const wrap = <Name extends string>(page: Name) => views.stream(page, user);`;
    expect((await install({ ...FILES, "src/calls.ts": calls(body) }, { compiler }).tsc()).stdout).toBe("");
  });

  test("--app gives route helpers types, and knows the app's helpers, folders and formats", async () => {
    const files = {
      "tsconfig.json": JSON.stringify({
        compilerOptions: { ...TSCONFIG },
        include: ["*.ts"],
      }),
      "server.ts": `import Fastify from "fastify";
import actionView, { Controller } from "fastify-action-view";
class CommentsController extends Controller {
  static helpers = { whisper: () => "" };
  show() { return { back: this.postCommentPath(1, 2) }; }
}
const app = Fastify();
await app.register(actionView, { views: "pages", helpers: { shout: () => "" }, formats: { vcf: { type: "text/vcard" } } });
app.get("/posts/:postId/comments/:id", CommentsController.action("show", { as: "postComment" }));
app.get("/files/*", { config: { as: "file" } }, () => "");
app.register(async (scope) => scope.get("/:class?", { config: { as: "kind" } }, () => ""), { prefix: "/:lang" });
await app.listen({ host: "127.0.0.1", port: 0 });`,
      "pages/a.vcf.erb": `<%# locals: (post: { id: number }) %><%= shout() %><%= whisper() %>
<%= postCommentPath(post, 2, { page: 2 }) %><%= postCommentUrl({ postId: 1, id: 2 }) %><%= filePath("a/b") %><%= kindPath() %><%= kindPath("en", "a") %>
<%= postCommentPath() %>
<%= postComentPath(1, 2) %>`,
      "pages/b.xml.builder.ts":
        'import type { View } from "fastify-action-view";\nexport default (_: unknown, __: object, view: View) => [view.filePath("a"), view.fiePath("a")];',
    };
    const app = install(files, { compiler });
    const places = ({ stdout }) => errorsIn(stdout, files).map(({ at }) => at.split("(")[0]);
    const first = await app.run("check", "--app", "server.ts");
    expect(first.stderr).toBe("");
    expect(places(first)).toEqual(["postCommentPath", "postComentPath", "fiePath"]);
    expect(first.stdout).toContain('Did you mean "postCommentPath"?');
    expect(readFileSync(join(app.dir, "action-view.d.ts"), "utf8")).toContain('"a": { vcf:');
    expect((await app.tsc(...libraries)).stdout).toBe("");
    // The route types stay for a check without the app.
    expect(places(await app.run("check", "--views", "pages"))).toEqual([
      "shout",
      "whisper",
      ...places(first),
    ]);
  });
});

test("an editor completes the names of templates", async () => {
  const app = install({ ...FILES, "src/calls.ts": calls('reply.render("");') });
  await app.run("check");
  const ts = createRequire(import.meta.url)("typescript-5");
  const { options, fileNames } = ts.parseJsonConfigFileContent(
    JSON.parse(FILES["tsconfig.json"]),
    ts.sys,
    app.dir,
  );
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => options,
    getScriptFileNames: () => fileNames,
    getScriptVersion: () => "1",
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(readFileSync(file, "utf8")),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const file = join(app.dir, "src/calls.ts");
  const { entries } = service.getCompletionsAtPosition(
    file,
    readFileSync(file, "utf8").indexOf('("")') + 2,
    {},
  );
  expect(entries.map(({ name }) => name)).toEqual(["posts/loose", "posts/show"]);
});

test.each([
  [["src", "views"], [], "views"],
  [["src/**/*.ts"], [], "src"],
  [["src"], ["--types", "src/generated"], "src/generated"],
])(
  "with the include list %j and the arguments %j, the declarations go in %s",
  async (include, args, folder) => {
    const app = install({
      ...FILES,
      "tsconfig.json": JSON.stringify({ compilerOptions: TSCONFIG, include }),
    });
    await app.run("check", ...args);
    expect(existsSync(join(app.dir, folder, "action-view.d.ts"))).toBe(true);
  },
);
