import Fastify from "fastify";
import actionView, { Controller, routesOf } from "fastify-action-view";
import { expect, onTestFinished, test } from "vitest";
import { print } from "../helpers/print.ts";
import { viewsOf } from "../support/project.ts";
import { spyOnWarnings } from "../support/warnings.ts";

/** An app whose actions run `act`, and whose GET routes under /page print an expression. */
async function appWith(options, { act, expression = '""', server } = {}) {
  const app = Fastify(server);
  onTestFinished(() => app.close());
  const engine = await viewsOf({ "views/a.html.erb": `<%== ${expression} %>` }, options);
  await app.register(actionView, { engine });
  class PostsController extends Controller {
    index() {
      act.call(this);
    }
    show() {}
  }
  app.resources("posts", PostsController);
  app.get("/page", (_request, reply) => reply.render("a"));
  return app;
}

function watchWarnings() {
  const spy = spyOnWarnings();
  return () => spy.mock.calls.map(([message]) => message).join("\n");
}

test.each([
  ["", "q=a&filter[state]=open&tag=x&tag=y&page=2"],
  ["{ page: 3, q: 'b&c' }", "q=b&c&filter[state]=open&tag=x&tag=y&page=3"],
  ["{ page: null, tag: null, anchor: 1 }", "q=a&filter[state]=open&anchor=1"],
  ["{ filter: { owner: 7 }, tag: ['z', 'w'] }", "q=a&filter[state]=open&tag=z&tag=w&page=2&filter[owner]=7"],
  ["{ filter: null, tag: [], ids: [1, 2] }", "q=a&page=2&ids[]=1&ids[]=2"],
])("currentPath(%s) keeps the rest of the query", async (changes, query) => {
  const app = await appWith({}, { expression: `currentPath(${changes})` });
  const { body } = await app.inject("/page?q=a&filter[state]=open&tag=x&tag=y&page=2");
  expect(decodeURIComponent(body)).toBe(`/page?${query}`);
});

test("a cached currentPath follows the query", async () => {
  const app = await appWith({}, { expression: 'cache("k", () => currentPath({ page: null }))' });
  expect((await app.inject("/page?q=a")).body).toBe("/page?q=a");
  expect((await app.inject("/page?page=2")).body).toBe("/page");
  await expect(print("currentPath()")).rejects.toThrow("needs a request");
});

test.each([
  ["postPath(1)", "/blog/posts/1"],
  ["postUrl(1)", "https://a.test/blog/posts/1"],
  ['linkTo("a", postPath(1))', '"/blog/posts/1"'],
  ['linkTo("a", "/blogroll")', '"/blog/blogroll"'],
  ['linkTo("a", "//b.test/")', '"//b.test/"'],
  ['formWith({ model: { id: 1 }, scope: "post" })', 'action="/blog/posts/1"'],
  ['formWith({ url: "/search" })', 'action="/blog/search"'],
  ['imageTag("a.png")', '"/blog/images/a.png"'],
  ['imageUrl("/a.png")', "https://a.test/blog/a.png"],
  ["currentPath({ page: 2 })", "/blog/page?page=2"],
  ['[isCurrentPage("/page"), isCurrentPage("/blog/page"), isCurrentPage("/")].join()', "true,true,false"],
])("under a base path, %s has %s", async (expression, shown) => {
  const app = await appWith({ basePath: "/blog/", baseUrl: "https://a.test/blog" }, { expression });
  const { body } = await app.inject("/page");
  expect(body).toContain(shown);
  expect(body).not.toContain("/blog/blog/");
});

test("the base path is not doubled if the app itself takes it off", async () => {
  const server = { rewriteUrl: ({ url }) => url.slice("/blog".length) };
  const app = await appWith({ basePath: "/blog" }, { expression: "currentPath()", server });
  expect((await app.inject("/blog/page")).body).toBe("/blog/page");
});

test("a fragment is not shared between base paths or base URLs", async () => {
  const app = await appWith({}, { expression: 'cache("k", () => postUrl(1))' });
  let inner;
  await app.register(async (scope) => {
    await scope.register(actionView, { basePath: "/b" });
    inner = scope.views;
  });
  expect(await app.views.render("a", {}, { baseUrl: "https://a.test" })).toBe("https://a.test/posts/1");
  expect(await app.views.render("a", {}, { baseUrl: "https://b.test" })).toBe("https://b.test/posts/1");
  expect(await inner.render("a", {}, { baseUrl: "https://b.test" })).toBe("https://b.test/b/posts/1");
});

test.each([
  ["/done#old", { anchor: "a b" }, "/blog/done#a%20b"],
  ["/done?a=1#old", { query: { b: 2 } }, "/blog/done?a=1&b=2#old"],
  ["/blog/done", { onlyPath: false }, "http://localhost:80/blog/done"],
  [new URL("http://localhost/x"), { anchor: "top" }, "http://localhost/x#top"],
])("a redirect to %s with %j", async (target, options, location) => {
  function act() {
    this.redirectTo(target, options);
  }
  const app = await appWith({ basePath: "/blog" }, { act });
  expect((await app.inject("/posts")).headers.location).toBe(location);
});

test("a plain handler has the route helpers of its request", async () => {
  const app = await appWith({});
  app.get("/go", (_request, reply) => routesOf(reply).postUrl(1, { page: 2 }));
  expect((await app.inject({ url: "/go", headers: { host: "a.test" } })).body).toBe(
    "http://a.test/posts/1?page=2",
  );
  expect(() => routesOf(app).pastPath()).toThrow('no route named "past"');
  expect(() => routesOf({})).toThrow("needs a reply or an app");
});

test("the form of a row with a slug and no key updates, unless its create has just failed", async () => {
  const app = await appWith({}, { expression: 'formWith({ model: { slug: "hi" }, scope: "page" })' });
  class PagesController extends Controller {
    edit() {
      this.render("/a");
    }
    create() {
      this.edit();
    }
    update() {
      this.edit();
    }
  }
  app.resources("pages", PagesController, { param: "slug" });
  const formAfter = async (method, url) => (await app.inject({ method, url })).body;
  expect(await formAfter("GET", "/pages/hi/edit")).toMatch(/action="\/pages\/hi".*"patch"/);
  expect(await formAfter("PATCH", "/pages/hi")).toMatch(/action="\/pages\/hi".*"patch"/);
  expect(await formAfter("POST", "/pages")).toMatch(/action="\/pages"(?!.*"patch")/);
});

test.each([
  ['phoneTo("+44 20 7946 0000")', '<a href="tel:+442079460000">+44 20 7946 0000</a>'],
  ['phoneTo(555, "Call", { countryCode: 1, class: "a" })', '<a class="a" href="tel:+1555">Call</a>'],
  ['smsTo("5?x=<", { body: "a&b c" })', '<a href="sms:5%3Fx%3D%3C;?&amp;body=a%26b%20c">5?x=&lt;</a>'],
  ['smsTo("555", {}, () => "Text")', '<a href="sms:555;">Text</a>'],
  ['linkTo("a", "/", { remote: true })', '<a data-remote="true" href="/">a</a>'],
  ['linkTo("a", "/", { remote: false })', '<a href="/">a</a>'],
])("%s", async (call, html) => {
  expect(await print(call)).toBe(html);
});

test.each([
  ['postPath(1, { subdomain: "a" })', "Set baseUrl"],
  ['postUrl(1, { script_name: "/a" })', "Set the basePath"],
  ['linkTo("a", "/", { disableWith: "b" })', "turboSubmitsWith"],
  ['mailTo("a@b.test", { reply_to: "c@b.test" })', "Write replyTo"],
])("%s warns once, and only in development", async (expression, advice) => {
  const warnings = watchWarnings();
  await (await appWith({ reload: false }, { expression })).inject("/page");
  expect(warnings()).toBe("");
  const app = await appWith({ reload: true }, { expression });
  for (const _ of [1, 2]) await app.inject("/page");
  expect(warnings().split(advice)).toHaveLength(2);
});

test.each([
  [{ baseUrl: "https://a.test/blog" }, 'Set basePath: "/blog"'],
  [{ basePath: "//a.test" }, "basePath must be a path"],
  [{ records: { key: "uuid" } }, "records.key must be a function"],
  [{ inflections: { uncountable: "staff" } }, "an array of words"],
])("%j warns at the start", async (options, message) => {
  const warnings = watchWarnings();
  await appWith(options);
  expect(warnings()).toContain(message);
});
