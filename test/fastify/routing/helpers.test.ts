import fc from "fast-check";
import actionView, { Controller, createViews } from "fastify-action-view";
import { expect, test } from "vitest";
import { failureOf, renderErb } from "../../support/project.ts";
import { runs } from "../../support/sample.ts";
import { createApp, serve } from "../../support/server.ts";

class Post {
  constructor(id) {
    this.id = id;
  }
}
class Comment extends Post {}
class Profile extends Post {}
class Note extends Post {}

class AllController extends Controller {
  index() {
    this.renderPlain(
      `${this.constructor.name} ${this.postUrl(new Post(1))} ${this.urlFor([new Post(1), Comment])}`,
    );
  }
  show() {
    this.renderJson([this.params.id]);
  }
  new() {}
  edit() {}
}

const DATA = { post: new Post(1), comment: new Comment(2), Post, Comment, Profile, Note };

function addRoutes(app) {
  app.resources("posts", AllController, (posts) => {
    posts.resources("comments", AllController);
    posts.resources("notes", AllController, { shallow: true });
  });
  app
    .resource("profile", AllController)
    .resources("pages", AllController, { param: "slug", constraints: { slug: /[a-z]+/ } });
  app.register(async (admin) => admin.resources("posts", AllController), { prefix: "/admin" });
  app.get("/", { config: { as: "root" } }, () => "");
  app.get("/files/*", { config: { as: "file" } }, () => "");
  app.get("/größe/:from-:to/:unit?", AllController.action("show", { as: "range" }));
}

async function evaluate(code, options = { baseUrl: "https://blog.test/" }) {
  const { app } = await serve({}, addRoutes, options);
  return app.views.renderInline(`<%== ${code} %>`, DATA);
}

test.each([
  ["rootPath() + rootUrl()", "/https://blog.test/"],
  ["editPostUrl(post)", "https://blog.test/posts/1/edit"],
  ["postCommentPath(post, comment, { format: 'json', anchor: 'a b' })", "/posts/1/comments/2.json#a%20b"],
  ["postCommentPath({ postId: 3, id: 4, format: 'rss' })", "/posts/3/comments/4.rss"],
  ["postPath('a/b?c#é')", "/posts/a%2Fb%3Fc%23%C3%A9"],
  ["postPath(0)", "/posts/0"],
  ["postPath({ toParam: () => '1-hi', id: 1 })", "/posts/1-hi"],
  ["postPath({ id: 1, secret: 'x', format: 'markdown' })", "/posts/1"],
  ["pagePath({ id: 1, slug: 'about' })", "/pages/about"],
  [
    "postsPath({ q: 'a&b c', tags: [1, 2], by: { post }, none: null })",
    "/posts?by%5Bpost%5D=1&q=a%26b+c&tags%5B%5D=1&tags%5B%5D=2",
  ],
  ["postsPath({ query: { format: 'x', page: 1 }, page: 2 })", "/posts?format=x&page=2"],
  ["filePath('a b/c.txt')", "/files/a%20b/c.txt"],
  ["rangePath(1, 2) + rangePath(1, 2, 'cm')", "/gr%C3%B6%C3%9Fe/1-2/gr%C3%B6%C3%9Fe/1-2/cm"],
  ["urlFor('/as/it is')", "/as/it is"],
  ["urlFor('/about', { onlyPath: false })", "https://blog.test/about"],
  ["urlFor('/about?a=1', { query: { b: 2 }, anchor: 'top' })", "/about?a=1&b=2#top"],
  ["urlFor('https://other.test/a', { onlyPath: false })", "https://other.test/a"],
  ["urlFor(post, { onlyPath: false, page: 2 })", "https://blog.test/posts/1?page=2"],
  ["urlFor(new Post())", "/posts"],
  ["urlFor(Object.assign(new Post(5), { isPersisted: () => false }))", "/posts"],
  ["urlFor({ id: 3 }, { as: 'post' })", "/posts/3"],
  ["urlFor({ slug: 'a' }, { as: 'page' })", "/pages/a"],
  ["urlFor(['edit', 'admin', post])", "/admin/posts/1/edit"],
  ["urlFor([post, new Comment()])", "/posts/1/comments"],
  ["urlFor(['new', post, 'comment'])", "/posts/1/comments/new"],
  ["urlFor([post, new Note(3)]) + urlFor([post, new Note()])", "/notes/3/posts/1/notes"],
  ["urlFor(new Profile(1)) + urlFor(new Profile())", "/profile/profile"],
])("%s", async (code, expected) => {
  expect(await evaluate(code)).toBe(expected);
});

test.each([
  ["postCommentPath(post)", "needs a value for :id"],
  ["postPath(new Post())", "gives none"],
  ["postPath(1, 2)", "has no parameter for 2"],
  ["postPath('..')", "cannot be a segment"],
  ["pagePath('A')", "to match"],
  ["postsPath({ format: 'exe' })", 'has no format "exe"'],
  ["urlFor({ id: 1 })", "does not name its model"],
  ["urlFor(comment)", 'no route named "comment"'],
  ["postsUrl()", "Set the baseUrl option"],
])("%s is an error", async (code, message) => {
  const error = await failureOf(evaluate(code, {}));
  expect([error.code, error.message]).toEqual(["AV_ROUTE", expect.stringContaining(message)]);
});

test("without resources, records go by convention", async () => {
  const targets = "[post, new Post(), ['edit', post], ['admin', post, new Comment()], ['new', 'post']]";
  expect(await renderErb(`<%= ${targets}.map((each) => urlFor(each)).join(" ") %>`, DATA)).toBe(
    "/posts/1 /posts /posts/1/edit /admin/posts/1/comments /posts/new",
  );
});

test("any id comes back from its path", async () => {
  const { app } = await serve({}, addRoutes);
  const pieces = fc.oneof(
    fc.constantFrom(".", ".js", ".json", "%", "/", "%2F"),
    fc.string({ unit: "grapheme", maxLength: 3 }),
  );
  const ids = fc
    .array(pieces, { maxLength: 4 })
    .map((each) => each.join(""))
    .filter((id) => !/^\.{0,2}$/.test(id));
  const comesBack = async (id) => {
    const url = await app.views.renderInline("<%== postPath(id) %>", { id });
    expect((await app.inject(url)).json()).toEqual([id]);
  };
  await fc.assert(fc.asyncProperty(ids, comesBack), { seed: 5, numRuns: runs(200) });
});

test("controllers have the helpers, and baseUrl keeps the Host out", async () => {
  const get = async (host, options) =>
    (await serve({}, addRoutes, options)).app.inject({ url: "/posts", headers: { host } });
  expect((await get("a.test:81")).body).toBe("AllController http://a.test:81/posts/1 /posts/1/comments");
  expect((await get("a.test", { baseUrl: "https://b.test" })).body).toContain(" https://b.test/posts/1 ");
  expect((await get('a.test/"><')).statusCode).toBe(400);
  expect((await failureOf(get("a.test", { baseUrl: "b.test" }))).message).toContain("baseUrl must be a URL");
});

test("inner scopes have every helper, and a prefix's parameters come from the request", async () => {
  const { fetchText } = await serve(
    { "views/a.html.erb": "<%= [aboutPath(), postPath(1), postPath('de', 2), own()].join(' ') %>" },
    (app) => {
      app.register(
        async (inner) => {
          await inner.register(actionView, { helpers: { own: () => "own" } });
          inner.resources("posts", AllController).get("/a", (_request, reply) => reply.render("a"));
        },
        { prefix: "/:locale" },
      );
      app.register(async (later) => later.get("/about", { config: { as: "about" } }, () => ""));
    },
  );
  expect((await fetchText("/fr/a")).body).toBe("/about /fr/posts/1 /de/posts/2 own");
});

test("apps that share an engine keep their own routes, and no other engine gets them", async () => {
  const engine = await createViews({ views: [], helpers: { homeUrl: () => "mine" } });
  const apps = [];
  for (const path of ["/one", "/two"]) {
    const { app } = createApp();
    await app.register(actionView, { engine });
    class HomeController extends Controller {
      show() {
        this.renderInline("<%= homePath() %> <%= homeUrl() %>");
      }
    }
    apps.push(app.get(path, HomeController.action("show", { as: "home" })));
  }
  expect([(await apps[0].inject("/one")).body, (await apps[1].inject("/two")).body]).toEqual([
    "/one mine",
    "/two mine",
  ]);
  expect(await engine.renderInline("<%= homePath() %>")).toBe("/two");
  expect(await renderErb("<%= typeof homePath %>")).toBe("undefined");
});
