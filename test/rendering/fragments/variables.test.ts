import { lazy } from "fastify-action-view";
import { describe, expect, test, vi } from "vitest";
import { viewsOf } from "../../support/project.ts";

const A = '<%= fragment("a", () => { %>[A]<% }) %>';
const printing = (value) => `<%= fragment("a", () => { %>[<%= ${value} %>]<% }) %>`;
const inBlock = (code) => `<%= await tag.p(async () => { ${code}; await slow }) %>`;

/** Renders the fragment, checks it against the whole page, and tells whether it loaded `slow`. */
async function renderFragment(source, partial = "") {
  const views = await viewsOf({ "views/page.html.erb": source, "views/_part.html.erb": partial });
  const load = vi.fn(async () => "slow");
  const bump = (row) => row.n++;
  const assigns = () => ({ slow: lazy(load), bump, rows: [{ n: 0 }], byId: new Map([[1, { n: 0 }]]) });
  const html = await views.render("page", assigns(), { fragment: "a" });
  const hasLoaded = load.mock.calls.length > 0;
  expect(await views.render("page", assigns())).toContain(html);
  return { html, hasLoaded };
}

test.each([
  ["another block", `<% { const x = () => { %>${A}<% } %><%= x() %><% } { const x = slow %><%= x %><% } %>`],
  ["an inner block", `<% const x = () => { %>${A}<% } %><%= x() %><% { const x = slow %><%= x %><% } %>`],
  ["a loop", `<% const x = () => { %>${A}<% } %><%= x() %><% for (const x of [slow]) { %><%= x %><% } %>`],
  ["a parameter", `<% const x = () => { %>${A}<% } %><%= x() %><%= [slow].map((x) => x) %>`],
  ["a function", `<% { function x() { %>${A}<% } %><%= x() %><% } { const x = slow %><%= x %><% } %>`],
])("a variable of the same name in %s loads nothing", async (_name, source) => {
  expect(await renderFragment(source)).toEqual({ html: "[A]", hasLoaded: false });
});

test.each([
  ["an inner block", `<% const b = () => { %>${A}<% }; { %><%= b() %><% } %>`],
  ["a var outside its block", `<% { var b = () => { %>${A}<% } } %><%= b() %>`],
  ["an assignment in a block", `<% let b; { const c = () => { %>${A}<% }; b = c } %><%= b() %>`],
  ["a later case", `<% switch (1) { case 1: const b = () => { %>${A}<% }; case 2: %><%= b() %><% } %>`],
  [
    "a loop over tabs",
    `<% const tabs = [{ body() { %>${A}<% } }]; for (const tab of tabs) { %><%= tab.body() %><% } %>`,
  ],
  [
    "a callback over tabs",
    `<% const tabs = [() => { %>${A}<% }]; tabs.forEach((tab) => { %><%= tab() %><% }) %>`,
  ],
  ["a parameter", `<% const show = (b) => { %><%= b() %><% }; show(() => { %>${A}<% }) %>`],
  ["a list that is filled", `<% const tabs = []; tabs.push(() => { %>${A}<% }) %><%= tabs[0]() %>`],
  ["a property that is set", `<% const tabs = {}; tabs.a = () => { %>${A}<% } %><%= tabs.a() %>`],
  [
    "an assign",
    `<% assigns.tabs = [() => { %>${A}<% }]; for (const b of assigns.tabs) { %><%= b() %><% } %>`,
  ],
  ["a pattern", `<% const { b } = { b: () => { %>${A}<% } } %><%= b() %>`],
  ["a function named as its parameter", `<% function b(b) { %>${A}<% } %><%= b() %>`],
])("a fragment is found through %s", async (_name, source) => {
  expect(await renderFragment(`${source}<%= slow %>`)).toEqual({ html: "[A]", hasLoaded: false });
});

test.each([
  [
    "beside a function with its own",
    "<% let n = 0; const f = () => { let n = 5; return n } %><%= f(n++) %>",
    "n",
  ],
  ["beside a block with its own", "<% let n = 0 %><%= tag.p(() => { { let n = 5 } n++ }) %>", "n"],
  [
    "in a closure",
    "<% const counter = () => { let n = 0; return () => n++ }, next = counter() %><%= next() %>",
    "next()",
  ],
])("a fragment sees a variable that is changed %s", async (_name, source, value) => {
  expect((await renderFragment(source + printing(value))).html).toBe("[1]");
});

test.each([
  ["an alias", "const row = rows[0]; row.n++"],
  ["an alias that is assigned later", "let row = {}; row = rows[0]; row.n++"],
  ["a loop's variable", "for (const row of rows) row.n++"],
  ["a pattern", "const [row] = rows; row.n++"],
  ["a pattern that assigns", "let row = {}; [row] = rows; row.n++"],
  ["a choice", "const row = rows[0] ?? {}; row.n++"],
  ["a promise", "const row = await rows[0]; row.n++"],
  ["an item of a copy", "const copy = [...rows]; copy[0].n++"],
  ["a search", "const row = rows.find(({ n }) => n === 0); row.n++"],
  ["the result of a call", "rows.at(0).n++"],
  ["a map", "byId.get(1).n++"],
  ["a name that an inner block also has", "{ const rows = [] } rows[0].n++"],
])("a fragment sees an object that a block changes through %s", async (_name, code) => {
  expect((await renderFragment(inBlock(code) + printing("rows[0].n + byId.get(1).n"))).html).toBe("[1]");
});

test.each([
  ["a total", "let sum = 0; rows.forEach(({ n }) => { sum += n })"],
  ["a parameter", "rows.map((row) => { row = 1 })"],
  ["a copy", "const copy = [...rows]; copy.sort(); rows.slice().reverse()"],
  ["an alias of its own", "const own = []; const alias = own; alias.push(1)"],
  ["groups", "const groups = {}; groups.a ??= []; groups.a.push(rows[0])"],
  ["a URL", 'const url = new URL("https://example.com"); url.searchParams.set("page", "2")'],
  ["a query", "const posts = { find: () => [] }; posts.find({ draft: true }).sort()"],
  ["an accumulator", "rows.reduce((all, row) => { (all[row.n] ??= []).push(row); return all }, {})"],
  ["its own query", 'const query = new URLSearchParams(); query.append("n", rows[0].n)'],
  ["its own options", "const options = {}; Object.assign(options, rows[0])"],
  ["a total, in its own function", "let sum = 0; const add = ({ n }) => { sum += n }; add(rows[0])"],
  ["variables that swap", "let a = [], b = a; a = b; b.push(1)"],
])("a block that changes only %s is skipped", async (_name, code) => {
  expect(await renderFragment(inBlock(code) + A)).toEqual({ html: "[A]", hasLoaded: false });
});

test("a function that keeps a total of its own is skipped", async () => {
  const sum = "<% const sum = () => { let all = 0; rows.forEach(({ n }) => { all += n }); return all } %>";
  expect(await renderFragment(`${sum}<%= [sum(), slow] %>${A}`)).toEqual({ html: "[A]", hasLoaded: false });
});

test("a function's other calls are skipped", async () => {
  const box = "<% const box = (title, body) => { %><%= title %><%= body() %><% } %>";
  const source = `${box}<%= box("a", () => { %>${A}<% }) %><%= box(await slow, () => {}) %>`;
  expect(await renderFragment(source)).toEqual({ html: "[A]", hasLoaded: false });
});

const LEDGER =
  "<% const ledger = { n: 0, record(n) { this.n += n } }, day = new Date(0), query = new URLSearchParams() %>";

describe.each([
  ["a method", "<% ledger.record(1) %>", "ledger.n"],
  ["a method under a condition", "<% rows.length && void ledger?.record(1) %>", "ledger.n"],
  ["a function of the route", "<% bump(rows[0]) %>", "rows[0].n"],
  ["Object.assign", "<% Object.assign(rows[0], { n: 1 }) %>", "rows[0].n"],
  ["a date's setter", "<% day.setTime(1) %>", "day.getTime()"],
  ["append", '<% query.append("n", "1") %>', 'query.get("n")'],
  ["a printed increment", "<%= ++rows[0].n %>", "rows[0].n"],
  ["a printed push", "<%= rows.push(2) %>", "rows.length - 1"],
  ["an assign", "<% assigns.count = 1 %>", "assigns.count"],
  ["the list of a loop", "<% for (const row of rows.splice(0)) { %>.<% } %>", "rows.length + 1"],
])("a fragment sees a change through %s", (_name, change, value) => {
  test.each([
    ["the page", change],
    ["a block", `<%= tag.p(() => { %>${change}<% }) %>`],
    ["another fragment", `<%= fragment("b", () => { %>${change}<% }) %>`],
    ["a partial", '<%= render("/part", { ledger, day, query }) %>'],
  ])("in %s", async (_place, source) => {
    expect((await renderFragment(LEDGER + source + printing(value), change)).html).toBe("[1]");
  });
});

test.each([
  ["a loop over it", "<% for (const c of await slow) { %><%= c %><% } %>"],
  ["a loop over its entries", "<% for (const [at, c] of [...(await slow)].entries()) { %><%= at %><% } %>"],
  ["a loop over a sorted copy", "<% for (const c of [...(await slow)].sort()) { %><%= c %><% } %>"],
  ["forEach", "<% [...(await slow)].forEach((c) => { %><%= c %><% }) %>"],
  ["a loop that awaits each", "<% for await (const c of [slow]) { %><%= c %><% } %>"],
  ["capture", "<%= capture(slow) %>"],
  ["a block that returns it", "<% const title = () => slow %><%= capture(title) %>"],
])("a lazy value is not loaded by %s", async (_name, source) => {
  expect(await renderFragment(source + A)).toEqual({ html: "[A]", hasLoaded: false });
});

test.each([
  ["beside the fragment", "<%= capture(title) %><%= yield %>", "[A]", false],
  ["in the fragment", printing("capture(title)"), "[slow]", true],
])("a lazy slot %s", async (_name, partial, html, hasLoaded) => {
  const body = hasLoaded ? "" : A;
  const source = `<%= render("/part", { title: slow }, () => { %>${body}<% }) %>`;
  expect(await renderFragment(source, partial)).toEqual({ html, hasLoaded });
});

test("a loop over a promise is run for the fragment in it", async () => {
  const source = `<% for await (const c of [slow, "a"]) { %><%= fragment(c, () => c) %><% } %>`;
  expect((await renderFragment(source)).html).toBe("a");
});

test.each([
  ["a loop's list", "<% for (const n of [bump(rows[0])]) { %><%= n %><% } %>"],
  ["the list of forEach", "<% [bump(rows[0])].forEach((n) => { %><%= n %><% }) %>"],
  ["a partial's import", '<%= render("/part") %>'],
])("a fragment sees what a function changes in %s", async (_name, source) => {
  const partial = '<% import assert from "node:assert" %><% assert.doesNotThrow(() => bump(rows[0])) %>';
  expect((await renderFragment(source + printing("rows[0].n"), partial)).html).toBe("[1]");
});
