import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { viewsOf } from "../support/project.ts";

const COUNT = 600;
const ROWS = 'render({ partial: "row", collection: rows })';
const of = (collection) => ROWS.replace("rows", collection);

const files = {
  "views/_row.html.erb": "<li><%= row.user.name %></li>",
  "views/_numbered.html.erb": "<li><%= next() %><%= numbered.user.name %></li>",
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
    ["beside a try", `${tried('<%= render("box", () => "a") %>')}<%= ${ROWS} %>`],
    ["beside a partial that reads its block", `<%= render("teaser", () => "a") %><%= ${ROWS} %>`],
    ["in a layout that reads a region", `<% provide("title", "A") %><%= ${ROWS} %>`, "titled"],
  ])("%s", async (_name, page, layout = false) => {
    const views = await engineFor(page);
    let taken = 0;
    function* rows() {
      for (; taken < 20 * COUNT; taken++) yield { user: { name: "x".repeat(200) } };
    }
    for await (const _chunk of views.stream("page", { rows: rows() }, { layout })) break;
    expect(taken).toBeGreaterThan(0);
    expect(taken).toBeLessThan(2 * COUNT);
  });
});

test("a builder may change an array after $each has paused in it", async () => {
  const feed =
    "export default (xml, { rows }) => void xml.all(() => { xml.$each(rows, (row) => xml.name(row.user.name)); rows.reverse(); });";
  const views = await viewsOf({ "views/feed.xml.builder.ts": feed });
  const whole = await views.render("feed", { rows: rowsOf() });
  expect(await text(views.stream("feed", { rows: rowsOf() }))).toBe(whole);
});
