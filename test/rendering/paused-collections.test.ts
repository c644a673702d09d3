import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { itemSeparator } from "../../src/escaping/formats/fit-document.ts";
import { viewsOf } from "../support/project.ts";

const COUNT = 600;
const ROWS = 'render({ partial: "row", collection: rows })';
const of = (collection) => ROWS.replace("rows", collection);

const files = {
  "views/_row.html.erb": "<li><%= row.user.name %></li>",
  "views/_numbered.html.erb": "<li><%= next() %><%= numbered.user.name %></li>",
  "views/_noting.html.erb": '<li><% contentFor("side", noting.id) %><%= noting.user.name %></li>',
  "views/_row.xml.builder.ts": "export default (xml, { row }) => void xml.name(row.user.name);",
  "views/_row.json.erb": '{"name": <%= row.user.name %>, "odd": "]\\\\\\"} {", "list": [1, true]}\n',
  "views/_list.html.erb": `<ul><%= ${ROWS} %></ul>`,
  "views/_box.html.erb": "<div><%= yield %><%= capture(localAssigns.side) %></div>",
  "views/_boundary.html.erb": "<div><% try { %><%= yield %><% } catch { %>Sorry<% } %></div>",
  "views/_teaser.html.erb": "<p><%= truncate(stripTags(yield)) %></p>",
  "layouts/summary.html.erb": "<p><%= String(yield).length %></p>",
  "layouts/side.html.erb": '<p><%= String(yield("side")).length %></p>',
  "layouts/titled.html.erb":
    '<title><%= [yield("title"), "Site"].filter(Boolean).join(" | ") %></title><%= yield %>',
};
const helpers = {
  safely(block) {
    try {
      return this.capture(block);
    } catch {
      return "Sorry";
    }
  },
  size() {
    return String(this.render({ partial: "row", collection: this.assigns.rows })).length;
  },
  rename(rows) {
    for (const row of rows) row.user.name = "renamed";
  },
  shout: (words) => words.toUpperCase(),
  dayOf(time) {
    try {
      return new Date(time).toISOString();
    } catch {
      return "";
    }
  },
};
const quietly = (block) => {
  try {
    block();
  } catch {}
};
const reverse = (list) => list.reverse();

function rowsOf(lastIsBroken) {
  const rows = Array.from({ length: COUNT }, (_, id) => ({
    id,
    user: { name: String(id).padEnd(200, "x") },
  }));
  if (lastIsBroken) rows.at(-1).user = null;
  return rows;
}

/** How many rows of a long source a stream takes for a reader that stops after one chunk. */
async function takenForOneChunk(views, name, options) {
  let taken = 0;
  function* rows() {
    for (; taken < 20 * COUNT; taken++) yield { user: { name: "x".repeat(200) } };
  }
  const stream = views.stream(name, { rows: rows() }, options);
  await stream[Symbol.asyncIterator]().next();
  // A writer that is not held back runs to its end within these turns.
  for (let turn = 0; turn < 5; turn++) await setImmediate();
  stream.destroy();
  expect(taken).toBeGreaterThan(0);
  return taken;
}

const engineFor = (page) => viewsOf({ ...files, "views/page.html.erb": page }, { helpers });
const tried = (inner) => `<% try { %>${inner}<% } catch { %>Sorry<% } %>`;
const block = `() => { %><%= ${ROWS} %><% }`;

describe("a stream has the bytes of the whole page, when a long collection", () => {
  test.each([
    ["fails in a try", tried(`<%= ${ROWS} %>`)],
    ["fails in a try, and is a generator", tried(`<%= ${of("rows.values()")} %>`)],
    ["fails in a partial in a try", tried('<%= render("list") %>')],
    ["fails in a block in a try", tried(`<%= render("box", ${block}) %>`)],
    ["fails in a function that a try calls", `<% const show = ${block} %>${tried("<% show() %>")}`],
    ["fails in the block of a partial that catches", `<%= render("boundary", ${block}) %>`],
    ["fails in the block of a helper that catches", `<%= safely(${block}) %>`],
    ["fails in the block of a function that catches", `<% quietly(${block}) %>`],
    ["is given to a helper", `<%= truncate(stripTags(${ROWS})) %>`],
    ["is in a partial that is given to a helper", '<%= truncate(stripTags(render("list"))) %>'],
    ["is captured", `<% const list = capture(${block}) %><%= list.length %>`],
    ["is in a block whose partial reads its text", `<%= render("teaser", ${block}) %>`],
    ["is in a page whose layout reads its text", `<%= ${ROWS} %>`, "summary"],
    ["is in a region whose text is read", `<% contentFor("side", ${block}) %>`, "side"],
    [
      "writes a region that its own block reads",
      '<%= tag.div(() => { %><%= render({ partial: "noting", collection: rows }) %><%= yield("side") %><% }) %>',
    ],
    ["is rendered by a helper that reads its text", "<%= size() %>"],
    [
      "is sorted afterwards",
      `<% const all = [...rows] %><%= ${of("all")} %><% all.sort((a, b) => b.id - a.id) %>`,
    ],
    ["is an assign that is reversed afterwards", `<%= ${ROWS} %><% rows.reverse() %>`],
    ["is reversed by other code", `<% const all = [...rows] %><%= ${of("all")} %><% reverse(all) %>`],
    ["is a set that is cleared", `<% const all = new Set(rows) %><%= ${of("all")} %><% all.clear() %>`],
    [
      "has a row changed afterwards",
      `<%= render("list") %><% const last = rows.at(-1); last.user.name = "late" %>`,
    ],
    ["has its rows changed by a helper", `<%= ${ROWS} %><% rename(rows) %>`],
    [
      "counts in a variable of the page",
      '<% let n = 0 %><%= render({ partial: "numbered", collection: rows, locals: { next: () => ++n } }) %><%= n %>',
    ],
    [
      "reads a variable that the page changes",
      '<% let n = 0 %><%= render({ partial: "numbered", collection: rows, locals: { next: () => n } }) %><% n = 1 %>',
    ],
  ])("%s", async (name, page, layout = false) => {
    const views = await engineFor(page);
    const data = () => ({ rows: rowsOf(name.startsWith("fails")), quietly, reverse });
    const whole = await views.render("page", data(), { layout });
    expect(await text(views.stream("page", data(), { layout }))).toBe(whole);
  });
});

describe("a long collection keeps to the reader's pace", () => {
  test.each([
    ["with a text for no rows", `<%= ${ROWS} ?? "None" %>`],
    ["in a partial", '<%= render("list") %>'],
    ["in the block of a partial", `<%= render("box", ${block}) %>`],
    ["in a slot", `<%= render("box", () => { slot("side", ${block}) }) %>`],
    ["in the block of a helper", `<%= tag.ul(${block}) %><%= shout("a") %>`],
    ["beside a helper that catches", `<%= dayOf(0) %><%= ${ROWS} %>`],
    ["in a fragment", `<%= fragment("rows", ${block}) %>`],
    ["after a change", `<% const seen = []; seen.push(1) %><%= ${ROWS} %>`],
    [
      "before a counting loop",
      `<%= ${ROWS} %><% for (let page = 1; page < 3; page++) { %><%= page %><% } %>`,
    ],
    [
      "before a pattern that declares names",
      `<%= ${ROWS} %><% const [a] = "a" %><% [{ b: 1 }].forEach(({ b }) => { %><%= a + b %><% }) %>`,
    ],
    ["beside a try", `${tried('<%= render("box", () => "a") %>')}<%= ${ROWS} %>`],
    ["beside a partial that reads its block", `<%= render("teaser", () => "a") %><%= ${ROWS} %>`],
    ["in a layout that reads a region", `<% provide("title", "A") %><%= ${ROWS} %>`, "titled"],
  ])("%s", async (_name, page, layout = false) => {
    expect(await takenForOneChunk(await engineFor(page), "page", { layout })).toBeLessThan(2 * COUNT);
  });
});

const EACH = "xml.$each(rows, (row) => xml.name(row.user.name))";
const builderOf = (body) =>
  viewsOf({
    ...files,
    "views/feed.xml.builder.ts": `export default async (xml, { rows, reverse }) => { await xml.all(${body}); };`,
  });

test.each([
  ["reverses its array", `() => { ${EACH}; reverse(rows); }`],
  [
    "prints a total",
    "() => { let n = 0; xml.$each(rows, (row) => { n++; xml.name(row.user.name); }); xml.total(n); }",
  ],
  [
    "changes what the rows read",
    '() => { let at; for (at of "xy") xml.$each(rows, (row) => xml.name(row.user.name, { at })); }',
  ],
  ["catches a row's failure", `() => { try { ${EACH}; } catch { xml.sorry(); } }`],
  [
    "catches a partial's failure",
    '() => { try { xml.$render({ partial: "row", collection: rows }); } catch { xml.sorry(); } }',
  ],
])("a builder that %s after a long list streams the whole document", async (name, body) => {
  const views = await builderOf(body);
  const data = () => ({ rows: rowsOf(name.startsWith("catches")), reverse });
  expect(await text(views.stream("feed", data()))).toBe(await views.render("feed", data()));
});

test.each([
  ["changes nothing", `() => { xml.add("a"); ${EACH}; }`],
  [
    "awaits the list that it counts",
    "async () => { let n = 0; await xml.$each(rows, (row) => xml.name(row.user.name + n++)); xml.total(n); }",
  ],
])("a builder that %s keeps to the reader's pace", async (_name, body) => {
  expect(await takenForOneChunk(await builderOf(body), "feed")).toBeLessThan(2 * COUNT);
});

describe("a long JSON collection", () => {
  const viewsFor = (page) => viewsOf({ ...files, "views/all.json.erb": page });
  const ARRAY = `{"all": [<%= ${ROWS} %>]}`;

  test("gets its commas wherever the stream is cut", async () => {
    const views = await viewsFor(ARRAY);
    const whole = await views.render("all", { rows: rowsOf() });
    expect(JSON.parse(whole).all).toHaveLength(COUNT);
    expect(await text(views.stream("all", { rows: rowsOf() }))).toBe(whole);
    expect(await text(views.stream("all", { rows: Readable.from(rowsOf()) }))).toBe(whole);
    const items = whole.slice(9, 600).replaceAll("\n,", "\n");
    expect([...items].map(itemSeparator({ separator: "," })).join("")).toBe(
      itemSeparator({ separator: "," })(items),
    );
  });

  test("keeps to the reader's pace", async () => {
    expect(await takenForOneChunk(await viewsFor(ARRAY), "all")).toBeLessThan(2 * COUNT);
  });

  test("fails the stream with the row that failed, or if it has no brackets", async () => {
    const streamOf = async (page, rows) => text((await viewsFor(page)).stream("all", { rows }));
    await expect(streamOf(ARRAY, rowsOf(true))).rejects.toThrow("_row.json.erb:1:");
    await expect(streamOf(`{"all": <%= ${ROWS} %>}`, rowsOf())).rejects.toThrow("Put [ and ] around the tag");
  });
});
