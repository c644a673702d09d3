import { text } from "node:stream/consumers";
import { describe, expect, test, vi } from "vitest";
import { failureOf, gate, sleep, viewsOf } from "../support/project.ts";
import { sampleOf } from "../support/sample.ts";
import { follow, settle } from "../support/stream.ts";

const LAYOUT =
  '<title><%= yield("title") ?? "Blog" %></title><%= yield("head") %><main><%= yield %></main><%= yield("side") %>';

/** Streams a page that waits for `data`, and gives what had left by then, and the whole. */
async function stream(page, files = {}, options = {}) {
  const views = await viewsOf(
    { "layouts/application.html.erb": LAYOUT, "views/posts/show.html.erb": page, ...files },
    options,
  );
  const data = gate();
  const body = follow(views.stream("posts/show", { data: data.promise }));
  await settle();
  const early = body.soFar;
  data.open("D");
  const whole = await body.whole;
  expect(whole).toBe(await views.render("posts/show", { data: sleep(1, "D") }));
  return { early, whole };
}

describe("the head", () => {
  const helpers = {
    shout: (words) => words.toUpperCase(),
    title(words) {
      this.provide("title", words);
    },
  };
  const head = { "views/posts/_head.html.erb": '<% contentFor("head", "H") %>' };

  test.each([
    [
      "its regions are closed or never written",
      '<% provide("title", "T") %>a<%= await data %>',
      "<title>T</title><main>a",
    ],
    [
      "a later region is still open",
      '<%= shout("a") %><% contentFor("side", await data) %>',
      "<title>Blog</title><main>A",
    ],
    ["only a value is late", '<% contentFor("head", "H") %>a<%= data %>b', "<title>Blog</title>H<main>a"],
    [
      "a region is provided after a wait",
      '<% await 0; provide("title", "T"); await data %>',
      "<title>T</title><main>",
    ],
  ])("leaves early when %s", async (_name, page, early) => {
    expect((await stream(page, head, { helpers })).early).toBe(early);
  });

  test.each([
    ["the page writes it", '<% await data; contentFor("head", "H") %>', "<title>Blog</title>"],
    ["a partial writes it", '<% await data %><%= render("head") %>', "<title>Blog</title>"],
    ["a partial chosen at run time may", '<% await data %><%= render("he" + "ad") %>', "<title>Blog</title>"],
    ["its name is not known", '<% await data; contentFor("he" + "ad", "H") %>', "<title>"],
    ["a helper may write it", "<% title(await data) %>", "<title>"],
    ["its value is a promise", '<% provide("title", data) %>', "<title>"],
  ])("waits at a region when %s", async (_name, page, early) => {
    expect((await stream(page, head, { helpers })).early).toBe(early);
  });

  test("waits for an assign that the page may set and the layout reads", async () => {
    const layout = { "layouts/application.html.erb": "<%= assigns.name %>:<%= yield %>" };
    expect(await stream("<% assigns.name = await data %>", layout)).toEqual({ early: "", whole: "D:" });
    expect((await stream("<% assigns.other = await data %>", layout)).early).toBe(":");
  });

  test("waits for a region that a helper in the layout reads", async () => {
    const reader = {
      pageTitle() {
        return this.contentFor("title") ?? "none";
      },
    };
    const layout = { "layouts/application.html.erb": "<%= pageTitle() %>" };
    expect((await stream('<% provide("title", await data) %>', layout, { helpers: reader })).whole).toBe("D");
  });

  test("leaves early through nested layouts", async () => {
    const files = {
      "layouts/posts.html.erb":
        '<% contentFor("content", () => { %><section><%= yield %></section><% }) %><%= render({ template: "layouts/application" }) %>',
      "layouts/application.html.erb":
        '<head><%= render("layouts/title") %><%= hasContentFor("content") ? yield("content") : yield %>',
      "layouts/_title.html.erb": '<%= yield("title") %>',
    };
    expect((await stream('<% provide("title", "T") %>a<%= await data %>', files)).early).toBe(
      "<head>T<section>a",
    );
  });

  test("leaves early from builders", async () => {
    const views = await viewsOf({
      "layouts/application.xml.builder.ts":
        "export default (xml, _data, view) => xml.feed(() => xml.$raw(view.yield()));",
      "views/a.xml.builder.ts":
        "export default (xml, { data }) => { xml.first(); xml.slow(async () => xml.b(await data)); xml.last(); };",
    });
    const data = gate();
    const body = follow(views.stream("a", { data: data.promise }));
    await settle();
    expect(body.soFar).toBe("<feed>\n<first/>\n<slow>");
    data.open("D");
    expect(await body.whole).toBe(await views.render("a", { data: "D" }));
  });
});

test("a write to a region that has left is an error that names it", async () => {
  const views = await viewsOf({
    "layouts/application.html.erb": LAYOUT,
    "views/a.html.erb": "<% await sleep(20); sneak() %>",
  });
  function sneak() {
    this.contentFor("head", "late");
  }
  const error = await failureOf(text(views.stream("a", { sleep, sneak })));
  expect(error.code).toBe("AV_REGION_CLOSED");
  expect(error.message).toContain('"head" has already left');
});

describe("a long source", () => {
  const ROWS = 100_000;
  const row = {
    "views/_row.html.erb": "<p><%= row %></p>",
    "views/_slow.html.erb": "<p><%= await slow %></p>",
  };

  function counted(kind) {
    const source = { pulled: 0, closed: false };
    function* rows() {
      try {
        while (source.pulled < ROWS) yield source.pulled++;
      } finally {
        source.closed = true;
      }
    }
    async function* asyncRows() {
      yield* rows();
    }
    return Object.assign(source, { rows: kind === "async" ? asyncRows() : rows() });
  }

  describe.each(
    sampleOf(2, [
      ["a collection", "sync", '<%= render({ partial: "row", collection: rows }) %>'],
      ["an async collection", "async", '<%= render({ partial: "row", collection: rows }) %>'],
      ["a collection of async partials", "async", '<%= render({ partial: "slow", collection: rows }) %>'],
      ["for await", "async", "<% for await (const row of rows) { %><p><%= row %></p><% } %>"],
    ]),
  )("in %s", (_name, kind, page) => {
    const files = {
      ...row,
      "views/a.html.erb": `<% keep(signal) %>${page}`,
      "layouts/application.html.erb": LAYOUT,
    };

    test("pauses for the reader, and is closed when the reader leaves", async () => {
      const source = counted(kind);
      const keep = vi.fn();
      const stream = (await viewsOf(files)).stream("a", { rows: source.rows, keep });
      stream.read();
      await settle(60);
      expect(source.pulled).toBeGreaterThan(0);
      expect(source.pulled).toBeLessThan(ROWS / 5);
      stream.destroy();
      await vi.waitFor(() => expect(source.closed).toBe(true));
      expect(keep.mock.calls[0][0].aborted).toBe(true);
    });

    test("arrives whole", async () => {
      const whole = await text((await viewsOf(files)).stream("a", { rows: counted(kind).rows, keep() {} }));
      const rows = Array.from({ length: ROWS }, (_, n) => `<p>${n}</p>`).join("");
      expect(whole === `<title>Blog</title><main>${rows}</main>`).toBe(true);
    });
  });

  test.each([
    ["the head waits for its region", '<%= render({ partial: "writer", collection: rows }) %>'],
    ["it is awaited", '<%= await render({ partial: "row", collection: rows }) %>'],
    ["it is never printed", '<% render({ partial: "row", collection: rows }) %>'],
    [
      "it is printed twice",
      '<% const list = render({ partial: "row", collection: rows }) %><%= list %><%= list %>',
    ],
    [
      "it changes an assign",
      '<% assigns.sum = 0 %><%= render({ partial: "sum", collection: rows }) %><%= sum %>',
    ],
  ])("gives the same bytes when %s", async (_name, page) => {
    const views = await viewsOf({
      ...row,
      "layouts/application.html.erb": LAYOUT,
      "views/a.html.erb": page,
      "views/_writer.html.erb": '<p><%= writer %></p><% if (writerIteration.last) contentFor("head", "H") %>',
      "views/_sum.html.erb": "<p><%= assigns.sum += 1 %></p>",
    });
    const streamed = await text(views.stream("a", { rows: counted("sync").rows }));
    expect(streamed === (await views.render("a", { rows: counted("sync").rows }))).toBe(true);
  });
});

test("a failure destroys the stream, and reaches onError once", async () => {
  const onError = vi.fn();
  const views = await viewsOf({ "views/a.html.erb": "a<% await sleep(10); null.x %>" }, { onError });
  const error = await failureOf(text(views.stream("a", { sleep })));
  expect(error.code).toBe("AV_TEMPLATE_RUNTIME");
  expect(onError.mock.calls).toEqual([[error, undefined]]);
  expect((await failureOf(text(views.stream("missing")))).code).toBe("AV_MISSING_TEMPLATE");
});
