import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { failureOf, renderErb, sleep, viewsOf } from "../support/project.ts";

const PARTIALS = {
  item: "<i><%= n %></i>",
  other: "<u><%= n %></u>",
  box: "<p><%= yield %></p>",
  twice: "<p><%= yield(1) %><%= capture(after, 2) %></p>",
  relay: '<p><%= render("slow", () => { %><b><%= yield %></b><% }) %></p>',
  slow: "<s><% await later() %><%= yield %></s>",
  writer: '<i><%= render("late_writer", { n }) %><% contentFor("side", n) %></i>',
  late_writer: '<% await later(); contentFor("side", `(${n})`) %>',
  tree: '<ul><%= n %><% for (const m of [1, 2]) if (n > 0) { %><%= render("tree", { n: n - 1 }) %><% } %></ul>',
  caller: "<q><%= n %><% again?.() %><%= n %></q>",
  broken: '<a title="<%= null.x %>">',
  broken_url: '<a href="<%= n %><%= null.x %>">',
  broken_long: '<p><%= "x".repeat(30_000) %><%= later("hole") %><%= null.x %></p>',
  broken_code: "go(<%= n %>, <%= null.x %>)",
  guarded: "<p><% try { null.x } catch { %>caught<% } %></p>",
  statement: "go(<%= n %>);",
  code: "go(<%= n %>)",
};
const files = Object.fromEntries(
  Object.entries(PARTIALS).map(([name, source]) => [`views/posts/_${name}.html.erb`, source]),
);
const assigns = { later: (value) => sleep(1, value), x: "<'" };

/** The same template with its calls in a form that the compiler leaves alone, so that each gets an output of its own. */
const apart = (source) => source.replace(/<%= (?=render|capture|yield)/g, "<%= undefined ?? ");

const tried = (tag) => `<div><% try { %>a${tag}b<% } catch { %>!<% } %><a href="<%= "/" %>">c</a></div>`;

describe("a partial or a block that prints in place gives the page that its own output would", () => {
  test.each([
    [
      "a loop",
      '<p><% for (const n of [1, 2]) { %><%= render("item", { n }) %><% } %></p>',
      "<p><i>1</i><i>2</i></p>",
    ],
    [
      "a name that changes",
      '<p><% for (const name of ["item", "other", "item"]) { %><%= render(name, { n: 1 }) %><% } %></p>',
      "<p><i>1</i><u>1</u><i>1</i></p>",
    ],
    [
      "a block that comes and goes",
      '<p><% for (const block of [undefined, "a", undefined]) { %><%= render("box", {}, block) %><% } %></p>',
      "<p><p></p><p>a</p><p></p></p>",
    ],
    ["recursion", '<p><%= render("tree", { n: 1 }) %></p>', "<p><ul>1<ul>0</ul><ul>0</ul></ul></p>"],
    [
      "a tag that runs again while its partial is running",
      '<p><% const show = (n) => { %><%= render("caller", { n, again: n ? () => show(0) : null }) %><% }; [1, 1].forEach(show) %></p>',
      "<p><q>1<q>00</q>1</q><q>1<q>00</q>1</q></p>",
    ],
    [
      "blocks that return their content",
      '<hr><%= render("twice", { after: (n) => later(x + n) }, (n) => x + n) %>',
      "<hr><p>&lt;&#39;1&lt;&#39;2</p>",
    ],
    [
      "blocks that print, and also return something",
      '<hr><%= render("twice", { after: (n) => { concat(n); return later("no") } }, (n) => { %><b></b><% return "no" }) %>',
      "<hr><p><b></b>2</p>",
    ],
    [
      "async blocks",
      '<hr><%= render("twice", { after: async (n) => await later(n) }, async (n) => { %><b><%= await later(n) %></b><% }) %>',
      "<hr><p><b>1</b>2</p>",
    ],
    [
      "a block that is yielded to after its partial has returned",
      '<hr><% for (const n of [1, 2]) { %><%= render("relay", () => n) %><% } %>',
      "<hr><p><s><b>1</b></s></p><p><s><b>2</b></s></p>",
    ],
    [
      "regions that are written in document order",
      '<hr><% for (const n of [1, 2]) { %><%= render("writer", { n }) %><% } %><%= yield("side") %>',
      "<hr><i></i><i></i>(1)1(2)2",
    ],
    ...["broken", "broken_url", "broken_long", "broken_code"].map((name) => [
      `the failure of ${name}, which is caught`,
      tried(`<%= render("${name}", { n: 1 }) %>`),
      '<div>a!<a href="/">c</a></div>',
    ]),
    [
      "the failure of a block, which is caught",
      tried('<%= capture(() => concat("lost") ?? null.x) %>'),
      '<div>a!<a href="/">c</a></div>',
    ],
    [
      "a partial that catches its own failure, inside a try",
      '<title><% try { %>a<%= render("guarded") %><% } catch {} %></title>',
      "<title>a<p>caught</p></title>",
    ],
  ])("%s", async (_name, source, expected) => {
    const all = { ...files, "views/posts/show.html.erb": source };
    const views = await viewsOf(all);
    const separate = await viewsOf(
      Object.fromEntries(Object.entries(all).map(([path, each]) => [path, apart(each)])),
    );
    expect(await separate.render("posts/show", assigns)).toBe(expected);
    expect(await views.render("posts/show", assigns)).toBe(expected);
    expect(await text(views.stream("posts/show", assigns))).toBe(expected);
  });

  test.each([
    ["HTML", "item", "<i>&lt;&#39;</i>".repeat(6)],
    ["code", "statement", 'go("\\u003c\\u0027");'.repeat(6)],
  ])(
    "when a template has no text of its own, and its partials turn out to be %s",
    async (kind, name, expected) => {
      const rows = `<% for (let at = 0; at < 6; at++) { %><%= render("${name}", { n: x }) %><% } %>`;
      const all = { ...files, "views/posts/_rows.html.erb": rows };
      const element = kind === "code" ? "script" : "p";
      expect(await renderErb(`<${element}><%= render("rows") %></${element}>`, assigns, all)).toBe(
        `<${element}>${expected}</${element}>`,
      );
    },
  );

  test("when it is printed as code, without the values of a partial that failed", async () => {
    const wrapper =
      '<b><% try { %><%= render("broken_code", { n: "lost" }) %><% } catch {} %><%= render("code", { n: x }) %></b>';
    const page = (source) =>
      renderErb('<script><%= render("wrapper") %></script>', assigns, {
        ...files,
        "views/posts/_wrapper.html.erb": source,
      });
    const printed = await page(wrapper);
    expect(printed).toBe(await page(apart(wrapper)));
    expect(printed).toBe('<script><b>go("\\u003c\\u0027")</b></script>');
  });
});

test("a callback of a partial that has printed in place cannot write into the page", async () => {
  let late;
  const partial = { "views/posts/_late.html.erb": "<i><% keep(() => { %>late<% }) %></i>" };
  const keep = (callback) => {
    late = failureOf(sleep(1).then(callback));
  };
  const page = await renderErb(
    '<p><%= render("late") %><% await wait() %></p>',
    { keep, wait: () => late },
    partial,
  );
  expect(page).toBe("<p><i></i></p>");
  expect((await late).code).toBe("AV_OUTPUT_CLOSED");
});

test("a failure names the tag that called the partial, of two that call it", async () => {
  const source =
    '<p><% for (const a of [{}, null]) { %><%= render("a", { a: {} }) %>\n<%= render("a", { a }) %><% } %></p>';
  const error = await failureOf(renderErb(source, {}, { "views/posts/_a.html.erb": "<i><%= a.b %></i>" }));
  expect(error.message).toContain("show.html.erb:2:");
});

test("an app's own render and capture are called as they are", async () => {
  const helpers = { render: (name) => `<${name}>`, capture: () => "captured" };
  const page = await renderErb('<p><%= render("item") %><%= capture(() => 1) %></p>', {}, files, { helpers });
  expect(page).toBe("<p>&lt;item&gt;captured</p>");
});

test("an app's helper that wraps render gets the partial's markup", async () => {
  const helpers = {
    shout(name) {
      return String(this.render(name, { n: "a" })).toUpperCase();
    },
  };
  expect(await renderErb('<p><%= shout("item") %></p>', {}, files, { helpers })).toBe(
    "<p>&lt;I&gt;A&lt;/I&gt;</p>",
  );
});
