import { createRequire } from "node:module";
import fc from "fast-check";
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { HOSTILE, templateOf } from "./support.ts";

const openPage = useBrowser();

const combined = fc
  .array(fc.constantFrom(...HOSTILE), { minLength: 2, maxLength: 6 })
  .map((pieces) => pieces.join(""));
const VALUES = [...HOSTILE, ...fc.sample(combined, { seed: 3, numRuns: 150 })];
const HEAD =
  "<script>runs = 0; values = []; ran = () => { runs++ }; got = (value) => values.push(value)</script>";

async function show(template, assigns) {
  const page = await openPage();
  await page.route("**", (route) => route.abort());
  await page.setContent(await (await templateOf(HEAD + template))(assigns));
  return page;
}

const runsIn = (page) => page.evaluate(() => window.runs);

test("values reach scripts and handlers unchanged, and none of them runs", async () => {
  const page = await show(
    `<% for (const v of list) { %>
      <p title="<%= v %>" lang=<%= v %>><%= v %><!-- <%= v %> --></p><textarea><%= v %></textarea>
      <script>got(<%= v %>); got("<%= v %>"); got('<%= j(v) %>'); got(\`<%= v %>\`) // <%= v %></script>
      <svg><script>got("<%= Promise.resolve(v) %>")</script></svg>
      <%= javascriptTag(() => { %>got(<%= { v } %>.v)<% }) %>
      <button onclick="got(<%= v %>); got('<%= v %>')"></button><script>document.currentScript.previousSibling.click()</script>
    <% } %>`,
    { list: VALUES },
  );
  expect(await page.evaluate(() => window.values)).toEqual(VALUES.flatMap((value) => Array(8).fill(value)));
  expect(await runsIn(page)).toBe(0);
});

test("no link or frame runs script, though the same ones do when they are raw", async () => {
  const template = `<% for (const [a, b] of urls) { %>
      <iframe src="<%= mark(a) %><%= mark(b) %>"></iframe>
      <iframe name="<%= a %>"></iframe><a target="<%= a %>" href="<%= mark(a + b) %>">a</a>
    <% } %>
    <iframe srcdoc="<%= mark("<script>top.ran()</script>") %>"></iframe>`;
  const urls = [
    ["java", "script:top.ran()"],
    ["JAVA\tSCRIPT", ":top.ran()"],
    ["\u0001", " javascript:top.ran()"],
  ];
  const [safe, control] = await Promise.all(
    ["String", "raw"].map((mark) => show(`<% const mark = ${mark} %>${template}`, { urls })),
  );
  for (const page of [safe, control]) await page.$$eval("a", (links) => links.map((link) => link.click()));
  await expect.poll(() => runsIn(control), { timeout: 20_000 }).toBe(7);
  expect(await runsIn(safe)).toBe(0);
});

test("no value leaves its CSS declaration", async () => {
  const list = [...VALUES, 'url(a"); top: 0; (")', "a(;top:0;", "}b{top:0", "url(a(b);top:0;)", "a\\", "a/"];
  const places = [
    "--a: <%= v %>",
    "--a: '<%= v %>'",
    "--a: url(<%= v %>)",
    "--a: b /* <%= v %> */",
    "--a: <%= v %><%= v %>",
  ];
  const each = places.map(
    (css) => `<p style="${css}; left: 1px"></p><style>a { ${css}; left: 1px } b {}</style>`,
  );
  const page = await show(`<% for (const v of list) { %>${each.join("")}<% } %>`, { list });
  const found = await page.evaluate(() => {
    const names = ({ style }) => [...style].filter((name) => name !== "--a").join();
    const sheets = [...document.styleSheets].map(({ cssRules }) => [...cssRules].map(names).join("|"));
    return [[...document.querySelectorAll("p")].map(names), sheets];
  });
  const count = list.length * places.length;
  expect(found).toEqual([Array(count).fill("left"), Array(count).fill("left|")]);
});

/** A page with a library from node_modules. It returns the page, and the URLs that the page requested. */
async function showWith(library, template, assigns) {
  const page = await openPage();
  const html = await (await templateOf(HEAD + template))(assigns);
  const requested = [];
  await page.route("**", (route) => {
    requested.push(new URL(route.request().url()));
    return route.fulfill({
      contentType: "text/html; charset=utf-8",
      body: requested.length === 1 ? html : "",
    });
  });
  await page.goto("http://localhost/");
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve(library) });
  return { page, requested };
}

test("values reach the code of a region unchanged", async () => {
  const page = await show(
    `<% for (const v of list) contentFor("js", () => { %>got(<%= v %>); got('<%= v %>');<% }) %>
    <script><%= yield("js") %></script>`,
    { list: VALUES },
  );
  expect(await page.evaluate(() => window.values)).toEqual(VALUES.flatMap((value) => [value, value]));
  expect(await runsIn(page)).toBe(0);
});

test("values reach Alpine unchanged, and none of them runs", async () => {
  const { page } = await showWith(
    "alpinejs/dist/cdn.js",
    `<% for (const v of list) { %>
      <button x-data="<%= { v } %>" @click="got(v); got('<%= v %>'); got(\`<%= v %>\`); got(<%= [v] %>[0]); got(<%= v + "!" %>.slice(0, -1))"></button>
    <% } %>`,
    { list: VALUES },
  );
  await page.$$eval("button", (buttons) => buttons.map((button) => button.click()));
  await expect
    .poll(() => page.evaluate(() => window.values))
    .toEqual(VALUES.flatMap((value) => Array(5).fill(value)));
  expect(await runsIn(page)).toBe(0);
});

test("values reach htmx and its requests unchanged, and none of them runs", async () => {
  const list = VALUES.filter((value) => !/%[\da-f]{2}/i.test(value)).slice(0, 100);
  const { page, requested } = await showWith(
    "htmx.org/dist/htmx.js",
    `<% for (const [n, v] of list.entries()) { %>
      <button hx-get="/?n=<%= n %>&q=<%= v %>" hx-vals='{"v": "<%= v %>"}' hx-on:click="got('<%= v %>')"></button>
    <% } %>`,
    { list },
  );
  await page.evaluate(() => window.htmx.process(document.body));
  await page.$$eval("button", (buttons) => buttons.map((button) => button.click()));
  const sent = () =>
    requested.filter(({ search }) => search).map(({ searchParams }) => Object.fromEntries(searchParams));
  await expect.poll(() => sent().length, { timeout: 20_000 }).toBe(list.length);
  expect(sent().sort((a, b) => a.n - b.n)).toEqual(list.map((v, n) => ({ n: String(n), q: v, v })));
  expect(await page.evaluate(() => window.values)).toEqual(list);
  expect(await runsIn(page)).toBe(0);
});
