import { describe, expect, test } from "vitest";
import { failureOf, gate, renderErb, sleep, viewsOf } from "../support/project.ts";
import { follow } from "../support/stream.ts";
import { counter, keyvOnMap, STORES } from "./stores.ts";

const SHOW = "views/posts/show.html.erb";
const ITEM = "views/posts/_item.html.erb";
const page = (more = "cached: true") =>
  `<%= render({ partial: "item", collection: items, ${more} }) ?? "none" %>`;

async function* slowly(items) {
  yield* items;
}

describe.each(STORES)("%s", (_name, options) => {
  /** Gives a function that renders some items. In the partial, `next()` counts the runs. */
  async function listOf(partial, more, files = {}) {
    const views = await viewsOf({ [SHOW]: page(more), [ITEM]: partial, ...files }, options());
    const next = counter();
    return (items, assigns) => views.render("posts/show", { items, next, sleep, ...assigns });
  }

  test.each([
    ["an array", (items) => items],
    ["an iterator", (items) => items.values()],
    ["an async iterable", slowly],
    ["a promise", async (items) => items],
  ])("only the new items of %s are rendered, each once", async (_kind, wrap) => {
    const list = await listOf("<%= item %><%= next() %> ");
    expect(await list(wrap(["a", "b"]))).toBe("a1 b2 ");
    expect(await list(wrap(["c", "b", "c", "a", null]))).toBe("c3 b2 c3 a1 4 ");
  });

  test("an empty collection gives undefined", async () => {
    expect(await (await listOf("x"))([])).toBe("none");
  });

  test("a function gives the key", async () => {
    const list = await listOf("<%= item.name %>", "cached: (item) => [item.id, role]");
    expect(await list([{ id: 1, name: "a" }], { role: "guest" })).toBe("a");
    expect(await list([{ id: 1, name: "b" }], { role: "guest" })).toBe("a");
    expect(await list([{ id: 1, name: "b" }], { role: "admin" })).toBe("b");
  });

  test("items expire", async () => {
    const list = await listOf("<%= next() %>", "cached: { expiresIn: 1 }");
    await list(["a"]);
    await sleep(20);
    expect(await list(["a"])).toBe("2");
  });

  test("counters are right with a partly warm cache", async () => {
    const list = await listOf("<%= itemCounter %><%= item %><%= next() %> ");
    expect(await list(["a", "b"])).toBe("0a1 1b2 ");
    expect(await list(["a", "c", "b"])).toBe("0a1 1c3 2b4 ");
  });

  test("iterations are right with a partly warm cache", async () => {
    const list = await listOf('<%= item %><%= itemIteration.size %><%= itemIteration.last ? "." : "," %>');
    expect(await list(["a", "b"])).toBe("a2,b2.");
    expect(await list(["a", "b", "c"])).toBe("a3,b3,c3.");
    expect(await list(slowly(["a", "b"]))).toBe("a,b.");
    expect(await list(slowly(["a", "b", "c"]))).toBe("a,b,c.");
  });

  test("a partial that cycles is rendered each time", async () => {
    const stripes = counter();
    const helpers = { cycle: (...values) => values[(stripes() - 1) % values.length] };
    const files = { [SHOW]: page(), [ITEM]: '<%= item %><%= cycle("+", "-") %>' };
    const views = await viewsOf(files, { ...options(), helpers });
    expect(await views.render("posts/show", { items: ["a", "b"] })).toBe("a+b-");
    expect(await views.render("posts/show", { items: ["b", "a"] })).toBe("b+a-");
  });

  test("the locals that the partial reads are in the key", async () => {
    const list = await listOf("<%= size %><%= next() %>", "cached: true, locals: { size, unread: () => 1 }");
    const pages = [];
    for (const size of ["s", "l", "s"]) pages.push(await list(["a"], { size }));
    expect(pages).toEqual(["s1", "l2", "s1"]);
  });

  test("a layout is kept with each item, and a spacer is not", async () => {
    const files = {
      "views/posts/_box.html.erb": "[<%= yield %>]",
      "views/posts/_rule.html.erb": "<%= rule %>",
    };
    const list = await listOf("<%= next() %>", 'cached: true, spacerTemplate: "rule", layout: box', files);
    expect(await list(["a", "b"], { rule: "-", box: "box" })).toBe("[1]-[2]");
    expect(await list(["b", "a"], { rule: "+", box: "box" })).toBe("[2]+[1]");
    expect(await list(["a"], { rule: "+", box: false })).toBe("3");
  });

  test("async items write their regions in order, hit or miss", async () => {
    const files = { "layouts/application.html.erb": '<%= yield("ids") %>' };
    const list = await listOf(
      '<% await sleep(item); contentFor("ids", item + ":" + next() + " ") %>',
      undefined,
      files,
    );
    expect(await list([1])).toBe("1:1 ");
    expect(await list([9, 1, 9])).toBe("9:2 1:1 9:2 ");
  });

  test("records name their own partials", async () => {
    const record = (path) => ({ toPartialPath: () => path, cacheKey: () => 1 });
    const files = {
      [SHOW]: "<%= render({ collection: items, cached: true }) %>",
      "views/posts/_a.html.erb": "a<%= next() %>",
      "views/posts/_b.html.erb": "b<%= next() %>",
    };
    const list = await listOf("", undefined, files);
    expect(await list([record("a"), record("b"), record("a")])).toBe("a1b2a1");
  });

  test("a builder's items are indented for their place", async () => {
    const files = {
      "views/feed.xml.builder.ts": `export default function (xml) {
        const items = () => xml.$render({ partial: "item", collection: ["a"], cached: true });
        items();
        xml.list(items);
      }`,
      "views/_item.xml.builder.ts": "export default (xml, { item }) => { xml.item(item); }",
    };
    const views = await viewsOf(files, options());
    const xml = "<item>a</item>\n<list>\n  <item>a</item>\n</list>\n";
    expect([await views.render("feed"), await views.render("feed")]).toEqual([xml, xml]);
  });

  test("a long collection streams the bytes of a buffered one, cold, partly warm and warm", async () => {
    const views = await viewsOf({ [SHOW]: page(), [ITEM]: `<%= item %>${"é".repeat(200)}` }, options());
    for (const length of [700, 1500, 1500]) {
      const items = Array.from({ length }, (_, index) => index);
      const expected = items.map((item) => item + "é".repeat(200)).join("");
      expect((await follow(views.stream("posts/show", { items })).whole) === expected).toBe(true);
      expect((await views.render("posts/show", { items })) === expected).toBe(true);
    }
  });

  test("an item is sent while its source waits for the next", async () => {
    const views = await viewsOf({ [SHOW]: page(), [ITEM]: "<%= item %>" }, options());
    const second = gate();
    const reader = follow(views.stream("posts/show", { items: slowly(["first", second.promise]) }));
    await reader.until("first");
    second.open("second");
    expect(await reader.whole).toBe("firstsecond");
  });
});

test.each([
  ["an array", (items) => items],
  ["an async iterable", slowly],
])("%s is fetched with one multi-get", async (_kind, wrap) => {
  const { keyv, reads } = keyvOnMap();
  const views = await viewsOf({ [SHOW]: page(), [ITEM]: "<%= item %>" }, { cache: keyv });
  const items = Array.from({ length: 500 }, (_, index) => index);
  for (const _ of ["cold", "warm"]) {
    expect(await views.render("posts/show", { items: wrap(items) })).toBe(items.join(""));
    await sleep(0);
  }
  expect(reads.map((keys) => keys.length)).toEqual([500, 500]);
});

test.each([
  ['render({ partial: "item", object: 1, cached: true })', "is for a collection"],
  ['render({ partial: "item", collection: [1], cached: "yes" })', "must be true"],
  ['render({ partial: "item", collection: [1], cached: { key: "id" } })', "must be true"],
  ['render({ partial: "item", collection: [1], cached: (item) => item.id })', "cannot be a cache key"],
  ['render({ partial: "item", collection: [1], cached: true }, () => 1)', "takes no block"],
  ['render({ partial: "item", collection: [1], cached: true, locals: { show() {} } })', 'local "show"'],
])("%s is refused", async (call, advice) => {
  const error = await failureOf(renderErb(`<%= ${call} %>`, {}, { [ITEM]: "<%= show() %>" }));
  expect(error).toMatchObject({ code: "AV_INVALID_ARGUMENT", message: expect.stringContaining(advice) });
});
