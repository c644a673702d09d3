import { join } from "node:path";
import fc from "fast-check";
import { createViews } from "fastify-action-view";
import { expect, test } from "vitest";
import { failureOf, renderErb, viewsOf, writeFiles, writeProject } from "../support/project.ts";
import { serve } from "../support/server.ts";
import { counter, keyvOnMap } from "./stores.ts";

const SHOW = "views/posts/show.html.erb";

class Post {
  constructor(fields) {
    Object.assign(this, fields);
  }
}
class Comment extends Post {}

/** For each key, the number of the run that made its fragment. */
async function runsFor(keys, options = {}) {
  const source = "<% for (const key of keys) { cache(key, next) %>,<% } %>";
  const page = await renderErb(source, { keys, next: counter() }, {}, options);
  return page.split(",", keys.length).map(Number);
}

test("keys that differ in type, nesting or any value are different", async () => {
  const at = new Date(5);
  const keys = [
    ...[1, "1", 1n, [1], ["1"], [[1]], true, "true", false, 0, [], {}, [null], [undefined], ["null"]],
    ...[["a", "b"], "a/b", "a,b", ['a","b'], [["a"], "b"], { a: "b" }, { a: { b: 1 } }, "\ud800", "\ud801"],
    ...[
      at,
      new Date(6),
      at.toISOString(),
      new Set([1]),
      new Map([["a", "b"]]),
      JSON.parse('{"__proto__":1}'),
    ],
    ...[new URL("http://a.test"), new URL("http://b.test"), new URLSearchParams("a=b"), Buffer.from("a")],
    ...[
      new Post({ id: 1, updatedAt: at }),
      new Post({ id: 2, updatedAt: at }),
      new Post({ id: 1, updated_at: 7 }),
    ],
    ...[
      new Comment({ id: 1, updatedAt: at }),
      { id: 1, updatedAt: at, a: 1 },
      { id: 1, updatedAt: at, a: 2 },
    ],
    ...[new Post({ cacheKey: () => "a" }), new Comment({ cacheKey: () => "a" }), { cacheKey: "a" }],
  ];
  const runs = keys.map((_, index) => index + 1);
  expect(await runsFor([...keys, ...keys])).toEqual([...runs, ...runs]);
});

test("any two pieces of JSON share a fragment only if they are the same", async () => {
  const texts = fc.sample(fc.json({ maxDepth: 2 }), { seed: 7, numRuns: 500 });
  const distinct = [...new Set(texts)];
  const runs = await runsFor(texts.map((text) => [JSON.parse(text)]));
  expect(runs).toEqual(texts.map((text) => distinct.indexOf(text) + 1));
});

test("a record goes by its cacheKey(), else its model, id and updatedAt alone", async () => {
  const row = (title) => ({ type: "post", id: 1, updatedAt: new Date(1), title });
  const keyed = (id) => new Post({ id, updatedAt: id, cacheKey: () => "same" });
  const keys = [new Comment(row("a")), new Comment(row("b")), keyed(1), keyed(2)];
  expect(await runsFor(keys)).toEqual([1, 1, 2, 2]);
  expect(await runsFor([row("a"), row("b")], { modelName: ({ type }) => type })).toEqual([1, 1]);
});

test("a request's query and params are data", async () => {
  const next = counter();
  const files = { [SHOW]: "<%= cache([request.query, request.params], next) %>" };
  const { fetchText } = await serve(files, (app) =>
    app.get("/:id", (_request, reply) => reply.render("posts/show", { next })),
  );
  const bodies = [];
  for (const path of ["/1?a=1", "/1?a=2", "/2?a=1", "/1?a=1"]) bodies.push((await fetchText(path)).body);
  expect(bodies).toEqual(["1", "2", "3", "1"]);
});

const circle = {};
circle.self = circle;

test.each([
  [undefined, "does not say what"],
  [null, "does not say what"],
  ["", "does not say what"],
  [Number.NaN, "no value"],
  [[() => 1], "no value"],
  [{ at: new Date("never") }, "invalid Date"],
  [[Promise.resolve(1)], "Await it"],
  [new Post({ id: 1 }), "an id and an updatedAt"],
  [new Post({ id: null, updatedAt: 1 }), "an id and an updatedAt"],
  [new Post({ cacheKey() {} }), "gave undefined"],
  [circle, "holds itself"],
])("a key that cannot identify its content is refused, even with caching off (%#)", async (key, advice) => {
  const error = await failureOf(renderErb("<% cache(key, () => 1) %>", { key }, {}, { cache: false }));
  expect(error).toMatchObject({ code: "AV_INVALID_ARGUMENT", message: expect.stringContaining(advice) });
});

test("calls at different places do not share a key", async () => {
  const source =
    '<% cache("k", next) %><% cache("k", next) %><%= [cache("k", () => "a"), cache("k", () => "b")] %>';
  expect(await renderErb(source, { next: counter() })).toBe("12ab");
});

test("each locale, variant, time zone, format and controller has its own fragment", async () => {
  const views = await viewsOf({ "views/posts/show.erb": '<%= cache("k", next) %>' });
  const all = [{}, { locale: "fr" }, { variant: "phone" }, { timeZone: "Asia/Tokyo" }, { format: "xml" }];
  all.push({ controller: "admin" });
  const next = counter();
  const pages = [];
  for (const options of [...all, ...all]) pages.push(await views.render("posts/show", { next }, options));
  expect(pages.join("")).toBe("123456123456");
});

const APP = {
  [SHOW]: '<% cache("k", () => { %><%= next() %><%= render({ partial: "outer", layout: "box" }) %><% }) %>',
  "views/posts/_outer.html.erb": '<%= render("shared/inner") %>',
  "views/shared/_inner.html.erb": "a",
  "layouts/box.html.erb": "[<%= yield %>]",
};

test("installs in different folders share fragments until their code differs", async () => {
  const { keyv } = keyvOnMap();
  const next = counter();
  const deploy = async (files, version) =>
    (await viewsOf({ ...APP, ...files }, { cache: { store: keyv, version } })).render("posts/show", { next });
  expect(await deploy({})).toBe("1[a]");
  expect(await deploy({})).toBe("1[a]");
  expect(await deploy({ "views/shared/_inner.html.erb": "b" })).toBe("2[b]");
  expect(await deploy({ "layouts/box.html.erb": "(<%= yield %>)" })).toBe("3(a)");
  expect(await deploy({}, "v2")).toBe("4[a]");
});

test.each([
  ["a name that is data", "render(name)"],
  ["a helper", "inner()"],
])("a partial that is rendered through %s counts", async (_way, call) => {
  const { keyv } = keyvOnMap();
  const helpers = {
    inner() {
      return this.render("inner");
    },
  };
  for (const text of ["a", "b"]) {
    const files = { "views/posts/_inner.html.erb": text };
    const source = `<%= cache("k", () => ${call}) %>`;
    expect(await renderErb(source, { name: "inner" }, files, { cache: keyv, helpers })).toBe(text);
  }
});

test("a changed helper counts, and a template that is never named does not", async () => {
  const { keyv } = keyvOnMap();
  const next = counter();
  const deploy = (brand, files) =>
    renderErb('<%= cache("k", () => brand() + next()) %>', { next }, files, {
      cache: keyv,
      helpers: { brand },
    });
  expect(await deploy(() => "a")).toBe("a1");
  expect(await deploy(() => "a", { "views/posts/_other.html.erb": "" })).toBe("a1");
  expect(await deploy(() => "b")).toBe("b2");
});

test("a theme that overrides a partial has its own fragments", async () => {
  const dir = writeProject({ ...APP, "theme/shared/_inner.html.erb": "dark" });
  const { keyv } = keyvOnMap();
  const next = counter();
  const renderIn = async (...folders) => {
    const views = await createViews({ views: folders.map((each) => join(dir, each)), cache: keyv });
    return views.render("posts/show", { next });
  };
  expect([await renderIn("views"), await renderIn("theme", "views")]).toEqual(["1[a]", "2[dark]"]);
});

test("an edited partial shows on reload", async () => {
  const dir = writeProject(APP);
  const views = await createViews({ views: join(dir, "views"), reload: true });
  const next = counter();
  expect(await views.render("posts/show", { next })).toBe("1[a]");
  writeFiles(dir, { "views/shared/_inner.html.erb": "edited" });
  await expect.poll(() => views.render("posts/show", { next })).toBe("2[edited]");
});
