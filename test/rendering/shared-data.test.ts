import { join } from "node:path";
import { text } from "node:stream/consumers";
import actionView, { createViews, withEffects } from "fastify-action-view";
import { describe, expect, test } from "vitest";
import { runExample } from "../support/docs.ts";
import { gate, sleep, viewsOf, writeProject } from "../support/project.ts";
import { createApp } from "../support/server.ts";
import { follow, settle } from "../support/stream.ts";

const LAYOUT = '<%= site %>:<%= user.name %>:<%= shout(user.name) %>:<%= yield("title") %>|<%= yield %>';
const HEAD = "Blog:Ann:ANN:|";

class User {
  name = "Ann";
  roles = ["admin"];
  can(role) {
    return this.roles.includes(role);
  }
}

const library = { format: (value) => String(value) };
const wrap = (fn) =>
  function (...args) {
    return fn.apply(this, args);
  };

const helpers = {
  shout: (words) => words.toUpperCase(),
  inString: () => "Share this post",
  inComment: new Function("// Keep this short.\nreturn /this/.source"),
  ownThis: () =>
    ({
      n: 1,
      next() {
        return this.n;
      },
    }).next(),
  minified: new Function("return function(e){return this.tag.b(e.name+this.locale)}")(),
  bound: library.format.bind(library),
  native: encodeURIComponent,
  foreign: (value) => library.print?.(value),
  declared: withEffects(
    wrap((user) => user.name),
    {},
  ),
  card(user) {
    return this.render("card", { person: user });
  },
  wrapped: wrap((user) => user.name),
};

/** What has left while a page still waits for its data. */
async function earlyPart(page, { layout = LAYOUT, files = {}, ...options } = {}) {
  const views = await viewsOf(
    {
      "layouts/application.html.erb": layout,
      "views/page.html.erb": `<% await data %>${page}`,
      "views/_card.html.erb": "<%= person.name.trim() %>",
      ...files,
    },
    { helpers, ...options },
  );
  const assigns = (data) => ({
    data,
    site: "Blog",
    user: new User(),
    posts: [{ id: 1, title: "A", touch: () => library.format(1) }],
    post: Promise.resolve({ title: "A", excerpt: () => "a" }),
    load: () => sleep(1, []),
  });
  const data = gate();
  const body = follow(views.stream("page", assigns(data.promise)));
  await settle();
  const early = body.soFar;
  data.open();
  expect(await body.whole).toBe(await views.render("page", assigns()));
  return early;
}

describe("the head of a layout that reads an object", () => {
  test.each([
    "<%= inString() %><%= inComment() %><%= ownThis() %>",
    "<%= minified(user) %>",
    "<%= bound(user.name) %><%= native(site) %><%= foreign(user.name) %><%= foreign(posts) %>",
    "<%= declared(user) %>",
    '<%= user.can("admin") %><%= user.roles.map((role) => role.toUpperCase()).join() %>',
    '<%= linkTo(user.name, "/") %><%= tag.b(user.name) %><%= JSON.stringify(user) %>',
    '<%= render("card", { person: user }) %><%= card(user) %>',
    '<%= render({ partial: "card", collection: [user], as: "person" }) %>',
    '<%= formWith({ model: user, url: "/" }, (form) => { %><%= form.textField("name") %><% }) %>',
    "<% const { name } = user; const row = (each) => each.name %><%= name %><%= row(user) %>",
    "<% for (const each of posts.sort()) { each.seen = true; each.touch() } %>",
    "<%= (await post).excerpt() %><%= await load() %>",
    "<% assigns.other = 1 %>",
  ])("leaves early before %s", async (page) => {
    expect(await earlyPart(page)).toBe(HEAD);
  });

  test.each([
    "<%= foreign(user) %>",
    "<%= bound(user) %>",
    "<%= wrapped(user) %>",
    "<% (await post).title = 1 %>",
  ])("waits where it is unsure, as of %s", async (page) => {
    expect(await earlyPart(page)).toBe("");
  });

  test("waits if the layout changes what the page reads", async () => {
    const layout = '<% Object.assign(user, { name: "Bo" }) %>|<%= yield %>';
    expect(await earlyPart("<%= user.name %>", { layout })).toBe("");
  });

  test("waits if two helpers share a variable", async () => {
    const titles = [];
    const own = { set: (words) => void titles.push(words), take: () => titles.pop() };
    expect(await earlyPart('<% set("T") %>', { layout: "<%= take() %>|<%= yield %>", helpers: own })).toBe(
      "",
    );
  });
});

describe("a handler's function", () => {
  const partialOf = (template) => ({
    files: { "views/_own.html.own": "" },
    handlers: { own: { compile: () => template } },
  });
  const page = '<%= render("own") %>';

  test.each([
    ["rest parameters", (...args) => args[1].provide("title", "T")],
    ["a default value", (_data, view = undefined) => view.provide("title", "T")],
    ["arguments", new Function('arguments[1].provide("title", "T")')],
    ["bind", ((_data, view) => view.provide("title", "T")).bind(null)],
  ])("is waited for when it reaches the view by %s", async (_name, template) => {
    const layout = '<%= yield("title") %>|<%= yield %>';
    expect(await earlyPart(page, { ...partialOf(template), layout })).toBe("");
  });

  test.each([
    ["only reads the view", (data, view) => `${data.user.name}${view.format}`],
    ["declares that it has no effects", withEffects((...args) => args.length, {})],
  ])("is not waited for when it %s", async (_name, template) => {
    expect(await earlyPart(page, partialOf(template))).toBe(HEAD);
  });
});

describe("withEffects", () => {
  const hidden = (fn, effects) => ({ helpers: { ...helpers, act: withEffects(wrap(fn), effects) } });

  test.each([
    [{ changesArguments: true }, (user) => void Object.assign(user, { name: "Bo" }), ""],
    [
      { changesAssigns: ["site"] },
      function () {
        this.assigns.site = "New";
      },
      "",
    ],
    [
      { writesRegions: ["title"] },
      function () {
        this.provide("title", "T");
      },
      "Blog:Ann:ANN:",
    ],
    [
      { renders: ["card"] },
      function (person) {
        return this.render("card", { person });
      },
      HEAD,
    ],
  ])("makes the layout go by %j", async (effects, fn, early) => {
    expect(await earlyPart("<%= act(user) %>", hidden(fn, effects))).toBe(early);
  });

  test("refuses what is no declaration", () => {
    expect(() => withEffects("shout", {})).toThrow("takes a function first");
    expect(() => withEffects(() => {}, { writeRegions: [] })).toThrow("writesRegions");
    expect(() => withEffects(() => {}, { writesRegions: "title" })).toThrow("must be a list of names");
  });
});

describe("a long collection", () => {
  const rows = (source) => ({
    *[Symbol.iterator]() {
      while (source.pulled < 50_000) yield source.pulled++;
    },
  });
  const filesOf = (row, after = "") => ({
    "views/page.html.erb": `<%= render({ partial: "row", collection: rows }) %>${after}`,
    "views/_row.html.erb": `<p>A row of some length: ${row}</p>`,
  });

  test("keeps the reader's pace with ordinary helpers", async () => {
    const source = { pulled: 0 };
    const views = await viewsOf(
      filesOf("<%= inString() %><%= foreign(row) %><%= user.can(row) %>", "<%= user.name %>"),
      { helpers },
    );
    const stream = views.stream("page", { rows: rows(source), user: new User() });
    stream.read();
    await settle(60);
    expect(source.pulled).toBeGreaterThan(0);
    expect(source.pulled).toBeLessThan(10_000);
    stream.destroy();
  });

  test.each([
    ["<% Object.assign(total, { n: row }) %>", "<%= total.n %>"],
    ["<%= total.n %>", "<% Object.assign(total, { n: 1 }) %>"],
  ])("gives the same bytes with %s in a row and %s after it", async (row, after) => {
    const views = await viewsOf(filesOf(row, after));
    const assigns = () => ({ rows: rows({ pulled: 0 }), total: { n: 0 } });
    const streamed = await text(views.stream("page", assigns()));
    expect(streamed === (await views.render("page", assigns()))).toBe(true);
  });
});

test("a build whose facts do not tell what happens to data still streams the right bytes", async () => {
  // The shape in which release 0.1.0 stores a template.
  const builder = (path, names, run) => ({
    path: `${path}.html.builder.js`,
    text: "",
    compiled: {
      language: "html",
      facts: { renders: [], writes: [], reads: [], names, sets: [], calls: [] },
      exports: { isAsync: false, default: run },
    },
  });
  const files = [
    builder(
      "page",
      ["meta", "title"],
      async (_html, { meta, title }) => void Object.assign(meta, { title: await title }),
    ),
    builder("other", ["title"], async (html, { title }) => html.p(await title)),
    builder("layouts/application", ["meta"], (html, { meta }, view) => {
      html.title(meta.title);
      html.$raw(view.yield());
    }),
  ];
  const views = await createViews({
    precompiled: { format: 1, folders: [{ root: "views", prefix: "", files }] },
  });
  const meta = () => ({ title: "Old" });
  expect(await text(views.stream("page", { meta: meta(), title: sleep(20, "New") }))).toBe(
    "<title>New</title>",
  );
  const title = gate();
  const body = follow(views.stream("other", { meta: meta(), title: title.promise }));
  await body.until("<title>Old</title>");
  title.open("T");
  await body.whole;
});

describe("the log", () => {
  async function linesFor(page, options) {
    const lines = [];
    const stream = { write: (line) => lines.push(JSON.parse(line).msg) };
    const { app } = createApp({ logger: { level: "info", stream } });
    const dir = writeProject({
      "layouts/application.html.erb": LAYOUT,
      "views/page.html.erb": `<% await data %>${page}`,
    });
    await app.register(actionView, { views: join(dir, "views"), helpers, ...options });
    app.get("/", (_request, reply) =>
      reply.render("page", { site: "Blog", user: new User(), data: sleep(20) }, { stream: true }),
    );
    expect((await app.inject("/")).statusCode).toBe(200);
    return lines.filter((line) => line.startsWith("Streaming"));
  }

  test.each([
    ['<% user.name = "Bo" %>', 'layouts/application waits for the whole of page: page may change "user"'],
    ["<%= foreign(user) %>", 'the helper foreign hands "user", or a part of it, to code that may change it'],
    ["<%= wrapped(user) %>", "the helper wrapped may set any assign"],
    ['<% contentFor("title", "T") %>', 'waits for the region "title": page may still write it'],
  ])("says why the head waited for %s", async (page, reason) => {
    expect(await linesFor(page)).toEqual([expect.stringContaining(reason)]);
  });

  test("is silent when nothing waits, and in production", async () => {
    expect(await linesFor("<%= user.name %>")).toEqual([]);
    expect(await linesFor('<% user.name = "Bo" %>', { reload: false })).toEqual([]);
  });
});

test("the docs' wrapped helper prints what its comment says", async () => {
  expect((await runExample("docs/helpers/own-helpers.md", "traced")).html).toBe("Home");
});
