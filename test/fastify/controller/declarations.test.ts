import { join } from "node:path";
import { Controller } from "fastify-action-view";
import { expect, test } from "vitest";
import { writeFiles } from "../../support/project.ts";
import { serve } from "../../support/server.ts";

const FILES = {
  "layouts/application.html.erb": "app(<%= yield %>)",
  "layouts/print.html.erb": "print(<%= yield %>)",
  "views/posts/index.html.erb": "index <%= render('note') %>",
  "views/posts/show.html.erb": "show",
  "views/posts/_note.html.erb": "note",
};

async function bodies(files, controller, ...paths) {
  const { fetchText } = await serve(files, (app) => app.resources("posts", controller));
  return Promise.all(paths.map(async (path) => (await fetchText(path)).body));
}

test("templates, partials and layouts come from the class's folder, then its ancestors'", async () => {
  class PostsController extends Controller {}
  class OldPostsController extends PostsController {}
  const files = {
    ...FILES,
    "views/old_posts/_note.html.erb": "old",
    "layouts/posts.html.erb": "posts(<%= yield %>)",
  };
  expect(await bodies(files, OldPostsController, "/posts")).toEqual(["posts(index old)"]);
});

test("static path names the folder, for that class alone", async () => {
  class Admin extends Controller {
    static path = "admin/posts";
  }
  class DraftsController extends Admin {}
  const files = {
    "views/admin/posts/index.html.erb": "admin",
    "views/admin/posts/show.html.erb": "",
    "views/drafts/show.html.erb": "draft",
  };
  expect(await bodies(files, DraftsController, "/posts", "/posts/1")).toEqual(["admin", "draft"]);
});

test.each([
  ["print", ["print(index note)", "print(show)"]],
  [false, ["index note", "show"]],
  [(controller) => (controller.params.id ? "print" : undefined), ["app(index note)", "print(show)"]],
  [{ name: "print", only: ["show"] }, ["app(index note)", "print(show)"]],
  [{ name: false, except: ["show"] }, ["index note", "app(show)"]],
])("the layout %o is inherited", async (layout, expected) => {
  class Base extends Controller {
    static layout = layout;
  }
  class PostsController extends Base {}
  expect(await bodies(FILES, PostsController, "/posts", "/posts/1")).toEqual(expected);
});

test("helpers are inherited, and reach no other controller", async () => {
  class Base extends Controller {
    static helpers = { a: () => "base", b: () => "base" };
  }
  class PostsController extends Base {
    static helpers = {
      b() {
        return this.controller.actionName;
      },
    };
  }
  const files = {
    "views/posts/index.html.erb": "<%= a() %> <%= b() %> <%= postsPath() %>",
    "views/base/x.html.erb": "<%= b() %>",
  };
  const { fetchText } = await serve(files, (app) =>
    app.resources("posts", PostsController).get("/x", Base.action("x")),
  );
  expect([(await fetchText("/posts")).body, (await fetchText("/x")).body]).toEqual([
    "base index /posts",
    "base",
  ]);
});

test.each([true, false])("a prepended folder serves one request, with reload: %s", async (reload) => {
  let root = "";
  class PostsController extends Controller {
    index() {
      if (this.params.theme) this.prependViewPath(`${root}/${this.params.theme}`);
    }
  }
  const files = {
    ...FILES,
    "dark/posts/_note.html.erb": "dark <%= postsPath() %>",
    "dark/layouts/application.html.erb": "D(<%= yield %>)",
  };
  const { fetchText, dir } = await serve(files, (app) => app.resources("posts", PostsController), { reload });
  root = dir;
  const themed = async (theme) => (await fetchText(`/posts?theme=${theme}`)).body;
  expect(await Promise.all(["dark", "", "none"].map(themed))).toEqual([
    "D(index dark /posts)",
    "app(index note)",
    "app(index note)",
  ]);
  expect(await themed("../dark")).toContain("AV_INVALID_ARGUMENT");
  writeFiles(dir, { "dark/posts/_note.html.erb": "new" });
  expect(await themed("dark")).toBe(reload ? "D(index new)" : "D(index dark /posts)");
});

test("a hook can prepend a folder for a plain route", async () => {
  const { fetchText } = await serve({ ...FILES, "tenant/posts/show.html.erb": "own" }, (app, dir) => {
    app.addHook("onRequest", async (_request, reply) => reply.prependViewPath(join(dir, "tenant")));
    app.get("/", (_request, reply) => reply.render("posts/show"));
  });
  expect((await fetchText("/")).body).toBe("app(own)");
});
