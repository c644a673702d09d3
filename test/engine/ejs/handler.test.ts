import { rmSync } from "node:fs";
import { join } from "node:path";
import fastifyView from "@fastify/view";
import ejs from "ejs";
import Fastify from "fastify";
import { createViews } from "fastify-action-view";
import { viewOptions } from "fastify-action-view/fastify-view";
import { expect, onTestFinished, test } from "vitest";
import { ejsHandler } from "../../../src/engine/ejs/handler.ts";
import { Catalog } from "../../../src/lookup/catalog.ts";
import { FormatRegistry } from "../../../src/lookup/formats.ts";
import { buildViews } from "../../../src/tools/build/build-views.ts";
import { TemplateReader } from "../../../src/tools/check/template-files.ts";
import { failureOf, sleep, viewsOf, writeFiles, writeProject } from "../../support/project.ts";

const handlers = { ejs: ejsHandler(ejs) };
const DATA = { title: `<"Tom" & 'Jerry'>`, list: [1, [2, 3]], none: null, when: new Date(0) };

const SHARED = {
  "views/parts/head.ejs": "<h1><%= title %></h1><%- include('../parts/deep/note', { level: 2 }) %>\r\n",
  "views/parts/deep/note.ejs": "<%= level %> <%= locals.extra %> <%= Object.keys(locals) %>",
  "views/parts/style.css": "a { content: '<%= list.length %>' }",
  "views/frame.ejs": "<title><%= title %></title><%- body %>|<%= body.length %>",
  "outside.ejs": "outside <%= list %>",
};

/** The response of the real @fastify/view, with the real EJS and then with this engine. */
async function bothWays(files, { options = {}, layout = undefined, data = DATA } = {}) {
  const root = join(writeProject({ ...SHARED, ...files }), "views");
  if (options.root) options = { ...options, root, views: [join(root, "parts")] };
  const views = await createViews({ views: root, handlers: { ejs: ejsHandler(ejs, options) } });
  const setups = [{ engine: { ejs }, root, options: { ...options }, layout }, viewOptions(views, { layout })];
  const responses = [];
  for (const setup of setups) {
    const app = Fastify().register(fastifyView, { ...setup, defaultContext: { site: "Blog" } });
    onTestFinished(() => app.close());
    app.get("/", (_request, reply) => reply.view("posts/show.ejs", data));
    const { statusCode, headers, body } = await app.inject("/");
    responses.push({ statusCode, type: headers["content-type"], body });
  }
  expect(responses[0].statusCode).toBe(200);
  return responses;
}

test.each([
  [
    "values",
    "<%= title %><%- title %><%= list %><%= none %><%= when %><%- site %><a href='<%= 'javascript:x' %>'>",
  ],
  ["white space", "  <%_ if (list) { _%>  \n a <% } -%>\n  <% %>\n<%# note %>\n<%% literal %%>\n"],
  [
    "includes",
    "<% const own = 1 %><%- include('../parts/head', { extra: 1 }) %><%= include('../parts/head.ejs').trim() %>",
  ],
  ["includes of other files", "<%- include('../parts/style.css') %><%- include('../../outside') %>"],
  ["an assignment before an include", "<% title = 'new' %><%= title %><%- include('../parts/head') %>"],
  [
    "optional data that is named like a helper",
    "<%= typeof label %><%= locals.tag && tag.name %><% const { flash } = locals %><%= flash && flash.x %><%- JSON.stringify(locals) %>",
  ],
  ["a layout", "<p><%= title %></p>", { layout: "frame.ejs" }],
  ["root and views", "<%- include('/parts/head') %><%- include('head') %>", { options: { root: true } }],
  ["async", "<%= await title %><%- await include('../../outside') %>", { options: { async: true } }],
  ["rmWhitespace", "  a  \n\n  <%= 1 %>  \n", { options: { rmWhitespace: true } }],
  ["delimiters", "<?= title ?><%= title %>", { options: { delimiter: "?" } }],
  [
    "an includer",
    "<%- include('x') %>",
    { options: { includer: (path) => ({ template: `${path}<%= site %>` }) } },
  ],
  [
    "data that is named like an option",
    "<%= delimiter %> <%= settings.views %>",
    { data: { delimiter: "?", async: true, settings: { views: "x", "view options": { delimiter: "?" } } } },
  ],
])("prints what EJS prints under @fastify/view: %s", async (_name, source, setup = undefined) => {
  const [theirs, ours] = await bothWays({ "views/posts/show.ejs": source }, setup);
  expect(ours).toEqual(theirs);
});

test("strict templates can include ERB", async () => {
  const files = { "views/a.ejs": "<%- include('b', { x: locals.x }) %>", "views/_b.html.erb": "<%= x %>" };
  const views = await viewsOf(files, { handlers: { ejs: ejsHandler(ejs, { strict: true }) } });
  expect(await views.render("a", { x: "<" })).toBe("&lt;");
});

const MIXED = {
  "views/posts/show.ejs":
    "<% contentFor('title', 'A & B') %><%- include('card', { n: 1 }) %><%- render('card', { n: 2 }) %><%- linkTo('x', '/') %><%- tag.br() %>",
  "views/posts/_card.html.erb":
    "<%# locals: (n: number) %>[<%= await wait(n) %><%= render('parts/old', { n }) %>]",
  "views/parts/old.ejs": "<i><%= n %><%- include('mark.txt') %></i>",
  "views/parts/mark.txt": "!",
  "views/posts/index.html.erb": "<% provide('title', await wait('List')) %><%= render('card', { n: 3 }) %>",
  "views/layouts/application.html.erb": "<title><%= yield('title') %></title><%= yield %>",
  "views/layouts/old.ejs": "<title><%- yield('title') %></title><%- body %>",
};
const SHOW = '<title>A &amp; B</title>[1<i>1!</i>][2<i>2!</i>]<a href="/">x</a><br>';
const wait = (value) => sleep(1, value);

test.each(["application", "old"])("EJS and ERB render each other, in the layout %s", async (layout) => {
  const views = await viewsOf(MIXED, { handlers });
  for (const [name, html] of [
    ["posts/show", SHOW],
    ["posts/index", "<title>List</title>[3<i>3!</i>]"],
  ]) {
    expect(await views.render(name, { wait }, { layout })).toBe(html);
    expect((await views.stream(name, { wait }, { layout }).toArray()).join("")).toBe(html);
  }
});

test("an ERB partial that waits cannot be escaped by a template that does not", async () => {
  const views = await viewsOf(
    { "views/a.ejs": "<%= include('b') %>", "views/_b.erb": "<%= await 1 %>" },
    { handlers },
  );
  expect((await failureOf(views.render("a"))).code).toBe("AV_OUTPUT_PENDING");
});

test("a build runs without the view folder", async () => {
  const dir = writeProject(MIXED);
  const { entry } = await buildViews({ views: join(dir, "views"), out: join(dir, "out") });
  rmSync(join(dir, "views"), { recursive: true });
  const views = await createViews({
    views: join(dir, "views"),
    precompiled: (await import(entry)).default,
    handlers,
  });
  expect(await views.render("posts/show", { wait })).toBe(SHOW);
});

test("an edit to an included file shows in the next render, and in a cached fragment", async () => {
  const dir = writeProject({
    "views/a.html.erb": "<%= cache('k', () => render('b')) %>",
    "views/b.ejs": "<%- include('c') %>",
    "views/c.ejs": "one",
  });
  const views = await createViews({ views: join(dir, "views"), handlers, reload: true });
  expect(await views.render("a")).toBe("one");
  writeFiles(dir, { "views/c.ejs": "two" });
  expect(await views.render("a")).toBe("two");
});

test("an error has its file, its line and the chain of includes", async () => {
  const files = {
    "views/a.ejs": "<%- include('b') %>",
    "views/b.ejs": "\n\n<%= nope %>",
    "views/c.ejs": "<%- include('d') %>",
  };
  const views = await viewsOf(files, { handlers });
  const error = await failureOf(views.render("a"));
  expect(error).toMatchObject({
    line: 3,
    reason: "nope is not defined",
    file: expect.stringMatching(/b\.ejs$/),
  });
  expect(error.message).toMatch(/^\S*b\.ejs:3.*rendered from \S*a\.ejs/s);
  await expect(views.render("c")).rejects.toThrow(/no file or partial to include as "d".*d\.ejs/s);
});

test("the handler asks for the package", () => {
  expect(() => ejsHandler("ejs")).toThrow('import ejs from "ejs"');
});

test("the check finds an EJS file as a partial, and does not read it as ERB", async () => {
  const root = join(writeProject({ "views/parts/old.ejs": "<%- body _%>" }), "views");
  const formats = new FormatRegistry();
  const { stores, problems } = await new TemplateReader([{ root, prefix: "" }], formats).read();
  expect(problems).toEqual([]);
  expect(new Catalog(stores, formats).all("parts/_old")).toHaveLength(1);
});
