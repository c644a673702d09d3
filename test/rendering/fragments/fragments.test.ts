import { text } from "node:stream/consumers";
import { Controller, lazy } from "fastify-action-view";
import { expect, test } from "vitest";
import { failureOf, renderErb, sleep, viewsOf } from "../../support/project.ts";
import { serve } from "../../support/server.ts";

const never = () =>
  lazy(() => {
    throw new Error("It was loaded");
  });

async function renderFragment(source, fragment, assigns = {}, files = {}, options = {}) {
  const views = await viewsOf({ "views/page.html.erb": source, ...files }, options);
  return views.render("page", { slow: never(), ...assigns }, { fragment });
}

const A = '<%= fragment("a", () => { %>A<% }) %>';

test.each([
  ["variables that tags change", '<% let n = 0 %><%= ++n %><%= fragment("a", () => n) %>', "1"],
  [
    "an object that a block changes",
    '<% const sum = { n: 0 }, all = [] %><%= fragment("b", () => { sum.n++ }) %><%= tag.p(() => { all.push(1) }) %><%= fragment("a", () => sum.n + all.length) %>',
    "2",
  ],
  [
    "a block that changes only its own objects",
    `<%= tag.p(async () => { const [own] = [1]; const all = []; all.push(own); await slow %><%= slow %><% }) %>${A}`,
    "A",
  ],
  [
    "a block from outside",
    '<% const b = (x) => { %><b><%= x %></b><% } %><% b(1) %><%= fragment("a", () => { %><% b(2) %><% }) %>',
    "<b>2</b>",
  ],
  ["a function that holds it", `<% const b = () => { %><%= slow %>${A}<% } %><%= b() %>`, "A"],
  ["a variable that holds it", `<% const x = capture(() => { %>${A}<% }) %><%= x %><%= slow %>`, "A"],
  [
    "a variable that is never printed",
    `<% const x = capture(() => { %>${A}<% }) %><% if (false) { %><%= x %><% } %>`,
    "",
  ],
  [
    "a region that it reads",
    '<% contentFor("t", () => { %>T<% }) %><% contentFor("u", async () => { %><%= await slow %><% }) %><%= fragment("a", () => yield("t")) %>',
    "T",
  ],
  [
    "output that is passed to its partial",
    '<%= render("/card", { title: capture(() => { %>T<% }) }) %><%= slow %>',
    "T",
  ],
  [
    "a slot",
    `<%= render("/slotted", () => { %><% slot("top", () => { %>${A}<%= slow %><% }) %><%= slow %><% }) %>`,
    "A",
  ],
  ["a form", `<%= formWith({ url: "/" }, () => { %><%= slow %>${A}<% }) %>`, "A"],
  ["a deferred block", `<%= defer("…", async () => { %><%= await slow %>${A}<% }) %>`, "A"],
  ["a wrapper around a partial", '<%= render({ partial: "/plain", layout: "/wrapper" }) %>', "P"],
  ["an app's helper", "<%= card(() => { %>T<% }) %>", "T"],
  [
    "the statements of other fragments",
    `<% for (const id of ["a", "b"]) { %><%= fragment(id, async () => { %><% if (id === "b") await slow %><%= id %><% }) %><% } %>`,
    "a",
  ],
  ["a collection", '<%= render({ partial: "/row", collection: ["b", "a"] }) %>', "a"],
])("a fragment is right with %s", async (_name, source, expected) => {
  const files = {
    "views/_card.html.erb": '<%= fragment("a", () => title) %>',
    "views/_slotted.html.erb": "<%= tag.div({}, top) %><%= yield %>",
    "views/_plain.html.erb": "P",
    "views/_wrapper.html.erb": '<%= fragment("a", () => { %><%= yield %><% }) %>',
    "views/_row.html.erb": "<%= slow %><%= fragment(row, () => row) %>",
  };
  const helpers = {
    card(block) {
      return this.render("/card", { title: this.capture(block) });
    },
  };
  expect(await renderFragment(source, "a", {}, files, { helpers })).toBe(expected);
});

test("a list gives its fragments in the page's order, and a nested one only once", async () => {
  const source = `<%= fragment("b", async () => { %><%= await wait %>${A}<% }) %>-<%= fragment("c", () => "C") %>`;
  expect(await renderFragment(source, ["c", "a", "b"], { wait: sleep(5, "B") })).toBe("BAC");
});

test("a fragment may stand in the layout", async () => {
  const layout = (body) => ({
    "layouts/application.html.erb": `<%= fragment("a", () => { %>${body}<% }) %><%= yield %>`,
  });
  expect(
    await renderFragment('<% provide("t", "T") %><%= slow %>', "a", {}, layout('<%= yield("t") %>')),
  ).toBe("T");
  expect(await renderFragment("page", "a", {}, layout("(<%= yield %>)"))).toBe("(page)");
});

test("the cache neither hides a fragment nor keeps skipped output", async () => {
  const source = `<% cache("outer", () => { %>x<%= fragment("a", () => { %><% cache("inner", () => { %><%= n %><% }) %><% }) %><% }) %><%= render({ partial: "/row", collection: ["r"], cached: true }) %>`;
  const files = { "views/page.html.erb": source, "views/_row.html.erb": 'y<%= fragment("b", () => "B") %>' };
  const views = await viewsOf(files, { reload: false, cache: true });
  expect(await views.render("page", { n: 1 }, { fragment: ["a", "b"] })).toBe("1B");
  expect(await views.render("page", { n: 2 })).toBe("x1yB");
  expect(await views.render("page", { n: 3 }, { fragment: ["a", "b"] })).toBe("1B");
});

test("every way to render takes the option", async () => {
  const views = await viewsOf({ "views/page.html.erb": `x${A}` });
  expect(await text(views.stream("page", {}, { fragment: "a" }))).toBe("A");
  expect(await views.renderInline(`x${A}`, {}, { fragment: "a" })).toBe("A");
});

test("an unknown name is an error that suggests near ones", async () => {
  const error = await failureOf(renderFragment('<%= fragment("results", () => 1) %>', "result"));
  expect(error.message).toBe('"page" has no fragment "result". Did you mean "results"?');
  for (const bad of [[], "", 1, ["htmx"]])
    expect((await failureOf(renderFragment(A, bad))).message).toContain("The fragment must be a name");
  expect((await failureOf(renderErb('<%= fragment("htmx", () => 1) %>'))).message).toContain("is taken");
});

test("a template's own fragment wins over the helper", async () => {
  const fragment = (name) => `#${name}`;
  expect(await renderErb('<% const fragment = "v" %><%= fragment %>')).toBe("v");
  expect(await renderErb('<%= fragment("a") %>', { fragment })).toBe("#a");
  expect(await renderErb('<%= fragment("a") %>', {}, {}, { helpers: { fragment } })).toBe("#a");
  expect(await renderErb("<%= typeof fragment %>")).toBe("undefined");
  const partial = { "views/posts/_link.html.erb": "<%# locals: (fragment) %><%= fragment %>" };
  expect(await renderErb('<%= render("link", { fragment: "l" }) %>', {}, partial)).toBe("l");
});

test("lazy loads once, when it is first awaited", async () => {
  let loads = 0;
  const value = lazy(() => ++loads);
  await sleep(1);
  expect(loads).toBe(0);
  expect([await value, await value.finally(() => {}), ...(await Promise.all([value]))]).toEqual([1, 1, 1]);
  expect(await never().catch(({ message }) => message)).toBe("It was loaded");
  expect(() => lazy(Promise.resolve())).toThrow("lazy takes a function");
});

test("headers choose fragments, set Vary and join the ETag", async () => {
  const files = {
    "layouts/application.html.erb": "(<%= yield %>)",
    "views/posts/index.html.erb": `${A}<%= turboFrameTag("f", () => "F") %><% if (params.admin) { %><%= turboFrameTag("secret", () => "S") %><% } %>`,
    "views/plain.html.erb": "plain",
  };
  class PostsController extends Controller {
    index() {}
  }
  const { app } = await serve(files, (app) => {
    app.resources("posts", PostsController);
    app.get("/htmx", (_request, reply) =>
      reply.freshWhen({ etag: 1 }).render("posts/index", {}, { fragment: "htmx" }),
    );
    app.get("/stream", (_request, reply) => reply.render("posts/index", {}, { stream: true }));
    app.get("/whole", (_request, reply) => reply.render("posts/index", {}, { fragment: false }));
    app.get("/text", (_request, reply) => reply.renderToString("posts/index"));
    app.get("/plain", (_request, reply) => reply.render("plain"));
  });
  const get = (url, headers) => app.inject({ url, headers });
  const frame = '<turbo-frame id="f">F</turbo-frame>';
  const whole = `(A${frame})`;
  for (const [url, headers, body] of [
    ["/posts", { "turbo-frame": "f" }, frame],
    ["/stream", { "turbo-frame": "f" }, frame],
    ["/posts", { "turbo-frame": "a" }, whole],
    ["/posts", { "turbo-frame": "secret" }, whole],
    ["/stream", { "turbo-frame": "secret" }, whole],
    ["/posts", { "hx-target": "a" }, whole],
    ["/whole", { "turbo-frame": "f" }, whole],
    ["/text", { "turbo-frame": "f" }, whole],
    ["/htmx", { "hx-target": "a" }, "A"],
    ["/htmx", { "hx-target": "%61", "hx-target-uri-autoencoded": "true" }, "A"],
    ["/htmx", { "hx-target": "secret" }, whole],
    ["/htmx", { "hx-target": "other" }, whole],
    ["/htmx", { "hx-target": "a", "hx-boosted": "true" }, whole],
    ["/htmx", { "hx-target": "a", "hx-history-restore-request": "true" }, whole],
  ])
    expect([url, headers, (await get(url, headers)).body]).toEqual([url, headers, body]);

  expect((await get("/posts")).headers.vary).toContain("Turbo-Frame");
  expect((await get("/plain")).headers.vary).toBeUndefined();
  const { etag, vary } = (await get("/htmx", { "hx-target": "a" })).headers;
  expect(vary).toBe("HX-Target, HX-Boosted, HX-History-Restore-Request, Turbo-Frame");
  expect((await get("/htmx", { "if-none-match": etag })).body).toBe(whole);
  expect((await get("/htmx", { "if-none-match": etag, "hx-target": "a" })).statusCode).toBe(304);
});

test.each(["sum.n++", "sum.all.push(1)"])(
  "a fragment sees an object that a partial changes with %s",
  async (change) => {
    const page =
      '<% const sum = { n: 0, all: [] } %><%= render("/adder", { sum }) %><%= fragment("a", () => sum.n + sum.all.length) %>';
    expect(await renderFragment(page, "a", {}, { "views/_adder.html.erb": `<p><% ${change} %></p>` })).toBe(
      "1",
    );
  },
);
