import { raw } from "fastify-action-view";
import { describe, expect, test } from "vitest";
import { failureOf, gate, renderBuilder, renderErb, sleep, viewsOf } from "../support/project.ts";
import { follow } from "../support/stream.ts";
import { counter, STORES } from "./stores.ts";

const SHOW = "views/posts/show.html.erb";
const LAYOUT = "layouts/application.html.erb";

describe.each(STORES)("%s", (_name, options) => {
  async function twice(source, files = {}, assigns = {}) {
    const views = await viewsOf({ [SHOW]: source, ...files }, options());
    const data = { next: counter(), sleep, ...assigns };
    return [await views.render("posts/show", data), await views.render("posts/show", data)];
  }

  test.each([
    ["<%", 'a<% cache("k", () => { %><%= next() %><% }) %>b'],
    ["<%=", 'a<%= cache("k", () => { %><%= next() %><% }) %>b'],
    ["<%==", 'a<%== cache("k", () => { %><%= next() %><% }) %>b'],
    ["an async block", 'a<%= cache("k", async () => { await sleep(1) %><%= next() %><% }) %>b'],
    ["await", 'a<% await cache("k", async () => { await sleep(1) %><%= next() %><% }) %>b'],
    ["a promise in the block", 'a<% cache("k", () => { %><%= sleep(1, next()) %><% }) %>b'],
    ["a block that returns", 'a<%= cache("k", () => next()) %>b'],
    ["a capture", '<% const kept = capture(() => cache("k", () => { %><%= next() %><% })) %>a<%= kept %>b'],
    ["map", 'a<%= ["k"].map((key) => cache(key, () => { %><%= next() %><% })) %>b'],
    ["options first", 'a<% cache("k", { expiresIn: 1e6 }, () => { %><%= next() %><% }) %>b'],
  ])("a block runs once and prints once, with %s", async (_form, source) => {
    expect(await twice(source)).toEqual(["a1b", "a1b"]);
  });

  test("text stays text, and is not escaped twice", async () => {
    const source = '<% cache("a", () => { %><b><%= text %></b><% }) %><%= cache("b", () => text) %>';
    const html = "<b>&lt;&amp;\ud800</b>&lt;&amp;\ud800";
    expect(await twice(source, {}, { text: "<&\ud800" })).toEqual([html, html]);
  });

  test("an empty fragment is kept too", async () => {
    const next = counter();
    expect(await twice('<% cache("k", () => { next() }) %>', {}, { next })).toEqual(["", ""]);
    expect(next.count).toBe(1);
  });

  test("cacheIf and cacheUnless cache by their condition, and else ignore the key", async () => {
    const source = ["cacheIf(true, 1", "cacheUnless(false, 1", "cacheIf(0, null", "cacheUnless(1, null"]
      .map((call, at) => `<%= ${call}, () => counters[${at}]()) %>`)
      .join("");
    const counters = Array.from({ length: 4 }, counter);
    expect(await twice(source, {}, { counters })).toEqual(["1111", "1122"]);
  });

  test("a fragment expires", async () => {
    const source = '<%= cache("a", short, { expiresIn: 1 }) %><%= cache("b", long, { expiresIn: 1e6 }) %>';
    const views = await viewsOf({ [SHOW]: source }, options());
    const data = { short: counter(), long: counter() };
    await views.render("posts/show", data);
    await sleep(20);
    expect(await views.render("posts/show", data)).toBe("21");
  });

  test("await lets a block see a variable before it changes", async () => {
    const source = "<% let n = 0; while (++n < 4) await cache(n, () => { %><%= n %><% }) %>";
    expect(await twice(source)).toEqual(["123", "123"]);
  });

  test("a hit makes the fragment's writes in their place, with their modes", async () => {
    const source =
      '<% contentFor("a", "x"); contentFor("b", "x"); cache("k", () => { %><% contentFor("a", next()) %>' +
      '<% contentFor("b", "only", { flush: true }); provide("c", "c") %><% }); contentFor("a", "z") %>';
    const layout = '<%= yield("a") %> <%= yield("b") %> <%= yield("c") %>';
    expect(await twice(source, { [LAYOUT]: layout })).toEqual(["x1z only c", "x1z only c"]);
  });

  test("a hit's provide closes its region", async () => {
    const source = '<% cache("k", () => { provide("t", "a") }); if (more) contentFor("t", "b") %>';
    const views = await viewsOf({ [SHOW]: source }, options());
    await views.render("posts/show", { more: false });
    expect((await failureOf(views.render("posts/show", { more: true }))).code).toBe("AV_REGION_CLOSED");
  });

  test("replayed values keep their trust", async () => {
    const values = {
      text: '"<i>"',
      escaped: 'capture(() => "<i>")',
      raw: 'raw("<i>")',
      block: "() => { %><i><% }",
      promise: 'sleep(1, "<i>")',
      pending: "async () => { await sleep(1) %><i><% }",
      array: '["<i>", [raw("<i>"), null, sleep(1, [1])]]',
      foreign: 'render({ partial: "note", formats: "text" })',
    };
    const writes = Object.entries(values).map(([name, value]) => `contentFor("${name}", ${value});`);
    const layout = Object.keys(values).map(
      (name) => `<%= show(await yield("${name}")) %><%= yield("${name}") %>`,
    );
    const show = (value) => raw(`[${value.kind} ${value.plain}]`);
    const files = { [LAYOUT]: layout.join("\n"), "views/posts/_note.text.erb": "<i>" };
    const next = counter();
    const [miss, hit] = await twice(`<% cache("k", () => { next(); ${writes.join("")} }) %>`, files, {
      show,
      next,
    });
    expect(next.count).toBe(1);
    expect(miss.split("\n").slice(0, 4)).toEqual([
      "[html <i>]&lt;i&gt;",
      "[html <i>]&lt;i&gt;",
      "[raw undefined]<i>",
      "[html undefined]<i>",
    ]);
    expect(hit).toBe(miss);
  });

  test("writes of work that the block started, and never printed, are kept", async () => {
    const files = {
      [LAYOUT]: '<%= yield %><%= yield("js") %>',
      "views/posts/_slow.html.erb": '<% await sleep(5); contentFor("js", next()) %>',
    };
    expect(await twice('<% cache("k", () => { render("slow") %>x<% }) %>', files)).toEqual(["x1", "x1"]);
  });

  test("an inner hit passes its writes to the outer fragment", async () => {
    const source =
      '<% cache(outer, () => { %><%= next() %><% cache("inner", () => { contentFor("js", next()) }) }) %>';
    const views = await viewsOf({ [SHOW]: source, [LAYOUT]: '<%= yield %>/<%= yield("js") %>' }, options());
    const next = counter();
    const pages = [];
    for (const outer of ["a", "b", "b"]) pages.push(await views.render("posts/show", { outer, next }));
    expect(pages).toEqual(["1/2", "3/2", "3/2"]);
  });

  test("a block that fails is located, and is not kept", async () => {
    const views = await viewsOf({ [SHOW]: '<% cache("k", () => { %>\n<%= load() %><% }) %>' }, options());
    const error = await failureOf(views.render("posts/show", { load: () => JSON.parse("{") }));
    expect(error).toMatchObject({ code: "AV_TEMPLATE_RUNTIME", line: 2 });
    expect(await views.render("posts/show", { load: () => "ok" })).toBe("ok");
  });

  test("a deferred section is printed in place, so a stream has the bytes of a buffered page", async () => {
    const source = '<% cache("k", () => { %><%= defer("…", async () => sleep(1, next())) %><% }) %>';
    const views = await viewsOf({ [SHOW]: source }, options());
    const data = { next: counter(), sleep };
    expect(await follow(views.stream("posts/show", data)).whole).toBe("1");
    expect(await follow(views.stream("posts/show", data)).whole).toBe("1");
    expect(await views.render("posts/show", data)).toBe("1");
  });

  test("the fallback of a failed section is not kept", async () => {
    const source = '<% cache("k", () => { %><%= defer("…", () => load(), { error: "sorry" }) %><% }) %>';
    const errors = [];
    const views = await viewsOf({ [SHOW]: source }, { ...options(), onError: (error) => errors.push(error) });
    expect(await views.render("posts/show", { load: () => Promise.reject(new Error("no")) })).toBe("sorry");
    expect(await views.render("posts/show", { load: () => "ok" })).toBe("ok");
    expect(errors).toHaveLength(1);
  });

  test("a miss streams as it grows", async () => {
    const views = await viewsOf({ [SHOW]: '<% cache("k", () => { %>early <%= late %><% }) %>' }, options());
    const late = gate();
    const reader = follow(views.stream("posts/show", { late: late.promise }));
    await reader.until("early");
    late.open("late");
    expect(await reader.whole).toBe("early late");
  });

  test("a stream's pace does not hold up a long region in a repeated fragment", async () => {
    const files = {
      [SHOW]: '<%= render("box") %><%= render("box") %>',
      [LAYOUT]: '<%= yield %><%= yield("rows") %>',
      "views/posts/_box.html.erb":
        '<% cache("k", () => { next(); contentFor("rows", render({ partial: "row", collection: rows })) }) %>',
      "views/posts/_row.html.erb": "<%= row %>",
    };
    const views = await viewsOf(files, options());
    const data = { next: counter(), rows: Array(300).fill("x".repeat(1000)) };
    expect(await follow(views.stream("posts/show", data)).whole).toHaveLength(600_000);
    expect(data.next.count).toBe(1);
  });

  test.each(["", "async"])("a builder caches a block (%s), indented for its place", async (async) => {
    const block = `${async} () => { ${async && "await null;"} xml.item(() => xml.n(next())) }`;
    const source = `export default function (xml, { next }, view) {
      xml.feed(() => {
        xml.items(() => { view.cache("k", ${block}); xml.last(); });
      });
    }`;
    const views = await viewsOf({ "views/feed.xml.builder.ts": source }, options());
    const data = { next: counter() };
    const xml =
      "<feed>\n  <items>\n    <item>\n      <n>1</n>\n    </item>\n    <last/>\n  </items>\n</feed>\n";
    expect([await views.render("feed", data), await views.render("feed", data)]).toEqual([xml, xml]);
  });

  test("what a builder's block writes to a region after an await is never lost", async () => {
    const files = {
      "views/feed.xml.builder.ts": `export default async function (xml, data, view) {
        view.cache("k", async () => { await null; view.contentFor("note", "N"); xml.a(); });
      }`,
      "layouts/application.xml.erb": '<%= yield("note") %><%= yield %>',
    };
    const views = await viewsOf(files, options());
    expect([await views.render("feed"), await views.render("feed")]).toEqual(["N<a/>\n", "N<a/>\n"]);
  });
});

test("in memory, a miss and a hit are both synchronous", async () => {
  const source = '<% for (const _ of [1, 2]) { %><%= String(capture(() => cache("k", next))) %><% } %>';
  expect(await renderErb(source, { next: counter() })).toBe("11");
});

test("cache: false turns it off", async () => {
  const source = '<% for (const _ of [1, 2]) cache("k", next) %>';
  expect(await renderErb(source, { next: counter() }, {}, { cache: false })).toBe("12");
});

test("a handler's function gets the markup", async () => {
  const handlers = { fn: { compile: () => (data, view) => `[${view.cache("k", data.next)}]` } };
  const views = await viewsOf({ "views/show.html.fn": "" }, { handlers });
  const data = { next: counter() };
  expect([await views.render("show", data), await views.render("show", data)]).toEqual(["[1]", "[1]"]);
});

test("a page update caches content, and refuses to cache its own calls", async () => {
  const update = (body) => `export default (page, { next }, view) => { ${body} }`;
  const views = await viewsOf({
    "views/content.rjs.ts": update('page.replace("a", view.cache("k", next))'),
    "views/calls.rjs.ts": update('view.cache("k", () => page.remove("a"))'),
  });
  const next = counter();
  await views.render("content", { next });
  expect(await views.render("content", { next })).toContain("<template>1</template>");
  expect((await failureOf(views.render("calls"))).message).toContain("writes past the cache");
});

test("two blocks in a builder do not share a key", async () => {
  const body = 'view.cache("k", () => xml.a()); view.cache("k", () => xml.b());';
  expect(await renderBuilder(body)).toBe("<a/>\n<b/>\n");
});

test.each([
  ['cache("k")', "needs a key and then a block"],
  ["cache(() => 1)", "needs a key and then a block"],
  ['cache("k", () => 1, { expireIn: 1 })', "expiresIn"],
  ['cache("k", () => 1, { expiresIn: "1h" })', "number of milliseconds"],
  ['cache("k", () => 1, { expiresIn: 0 })', "above 0"],
  ['cacheIf(Promise.resolve(false), "k", () => 1)', "Await it"],
])("%s is refused", async (call, advice) => {
  const error = await failureOf(renderErb(`<% ${call} %>`));
  expect(error).toMatchObject({ code: "AV_INVALID_ARGUMENT", message: expect.stringContaining(advice) });
});
