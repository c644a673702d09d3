import { text } from "node:stream/consumers";
import { raw } from "fastify-action-view";
import { describe, expect, test } from "vitest";
import { failureOf, renderErb, viewsOf } from "../support/project.ts";

const files = {
  "views/posts/_card.html.erb":
    "<%# locals: (title?: Slot, footer?: Slot, yield?: Slot) %>[<%= capture(title) %>|<%= yield %>|<%= capture(footer) ?? '-' %>]",
  "views/posts/_list.html.erb":
    "<%# locals: <Row>(rows: Row[], yield: Slot<[Row]>, after?: Slot<[Row]>) %><% for (const row of rows) { %><%= yield(row) %><%= capture(after, row) %><% } %>",
  "views/posts/_box.html.erb": "(<%= yield %>)",
  "views/posts/_own.html.erb": '<%= render("box", () => { %>a<%= slot("x", "y") %><% }) %>',
  "views/posts/_tile.html.erb": "plain",
  "views/posts/_tile.html+wide.erb": "wide",
  "views/posts/_tile.fr.html.erb": "french",
  "views/posts/_other.html+tall.erb": "tall",
};
const render = (source, assigns = {}, options = {}) => renderErb(source, assigns, files, options);
const card = (body) => `<%= render("card", () => { %>${body}<% }) %>`;

describe("slots", () => {
  test.each([
    ["a block", card('a<% slot("title", () => { %><b><%= x %></b><% }) %>b'), "[<b>&lt;</b>|ab|-]"],
    ["text and markup", card('<% slot("title", x) %><%= slot("footer", raw("<hr>")) %>'), "[&lt;||<hr>]"],
    ["a local", '<%= render("card", { title: () => { %>t<% }, footer: 0 }, x) %>', "[t|&lt;|0]"],
    [
      "slots beside locals",
      '<%= render("card", {}, () => { slot("footer", async () => await x); slot("title", () => render("card", {x}.y, "m")) }) %><%= render("card", {title: x}, () => slot("footer", () => 1)) %>',
      "[[|m|-]||&lt;][&lt;||1]",
    ],
    ["no block", '<%= render("card") %>', "[||-]"],
    ["options", '<%= render({ partial: "card" }, () => slot("title", () => x)) %>', "[&lt;||-]"],
    [
      "nested calls",
      card(`<% slot("title", () => { %>${card('<% slot("footer", "in") %>')}<% }) %>${card("c")}`),
      "[[||in]|[|c|-]|-]",
    ],
    [
      "a render as the value",
      card('<% slot("title", render("card", () => { slot("title", "t") })) %>'),
      "[[t||-]||-]",
    ],
    [
      "arguments, for each row",
      '<%= render("list", { rows: [1, 2] }, (n) => { %><%= n %><% slot("after", (n) => { %>.<%= n %>;<% }) %><% }) %>',
      "1.1;2.2;",
    ],
    [
      "async blocks",
      '<%= render("card", async () => { %><% slot("title", async () => { %><%= await x %><% }); slot("footer", async () => await render("box", () => x)) %><%= await 1 %><% }) %>',
      "[&lt;|1|(&lt;)]",
    ],
    [
      "a slot that is never printed",
      '<%= render("box", () => { slot("unused", () => { throw new Error("ran") }) }) %>',
      "()",
    ],
    [
      "a slot that is written inside a script",
      card('<script><% slot("title", () => { %><%= x %><% }) %></script>'),
      "[&lt;|<script></script>|-]",
    ],
  ])("%s, buffered and streamed", async (_name, source, expected) => {
    const views = await viewsOf({ ...files, "views/posts/show.html.erb": source });
    expect(await views.render("posts/show", { x: "<" })).toBe(expected);
    expect(await text(views.stream("posts/show", { x: "<" }))).toBe(expected);
  });

  test.each([
    [card('<% for (const n of [1]) { %>\n<% slot("title", () => n) %><% } %>'), "outside any loop"],
    ['<%= render("list", { rows: [1] }, (n) => { %>\n<% slot("after", () => n) %><% }) %>', 'uses "n"'],
    [card('<% const t = 1 %>\n<% slot("title", t) %>'), 'uses "t"'],
    [card('<% slot("title", "a") %>\n<% slot("title", "b") %>'), "twice"],
    ['\n<% slot("title", "a") %>', "directly in the block"],
  ])("a slot that cannot move is a located error: %s", async (source, reason) => {
    const error = await failureOf(render(source));
    expect(error.message).toContain(reason);
    expect(error.message).toContain('render("partial", {');
    expect([error.line, error.column]).toEqual([2, 4]);
  });

  test("a required block must be given", async () => {
    expect((await failureOf(render('<%= render("list", { rows: [] }) %>'))).message).toContain(
      "needs a block",
    );
  });

  test("an optional block never falls back to the page", async () => {
    const layout = { "layouts/application.html.erb": '<%= render("posts/card") %><%= yield %>' };
    expect(await renderErb("page", {}, { ...files, ...layout })).toBe("[||-]page");
  });
});

describe("an app's own slot", () => {
  const slot = (name, value) => `${name}=${typeof value === "function" ? value() : value}`;
  const source =
    '<%= render("box", () => { %><%= slot("a", () => 1) %>,<%= slot("b", 2) %>,<%= [3].map((n) => slot("c", n)) %><% }) %>';

  test("is called in place, as an assign, a helper, a variable or a local", async () => {
    expect(await render(source, { slot })).toBe("(a=1,b=2,c=3)");
    expect(await render(source, {}, { helpers: { slot } })).toBe("(a=1,b=2,c=3)");
    expect(await render(`<% const slot = f %>${source}`, { f: slot })).toBe("(a=1,b=2,c=3)");
    expect(await render('<%= render("own", { slot: f }) %>', { f: slot })).toBe("(ax=y)");
  });

  test("passes nothing to the partial", async () => {
    const call = '<%= render("card", { title: "t" }, () => slot("footer", () => 1)) %>';
    expect(await render(call, { slot })).toBe("[t|footer=1|-]");
  });

  test("may be data, or absent", async () => {
    expect(await render("<%= slot.time %>", { slot: { time: 9 } })).toBe("9");
    expect(await render('<%= typeof slot %><%= slot?.("a") %>')).toBe("undefined");
  });
});

test("render asks an object with renderIn to render itself", async () => {
  const bold = { renderIn: (view, block) => view.tag.b(view.capture(block)) };
  const late = { renderIn: async (view) => view.render("box", {}, await "x") };
  const list = [{ renderIn: () => "<" }, { renderIn: () => raw("<hr>") }];
  const source = "<%= render(bold, () => { %>a<% }) %><%= render(late) %><%= render(list) %>";
  expect(await render(source, { bold, late, list })).toBe("<b>a</b>(x)&lt;<hr>");
  expect((await failureOf(render("<%= render(bold, { a: 1 }) %>", { bold }))).message).toContain("no locals");
});

test.each([
  ['variants: ["none", "tall", "wide"]', "wide"],
  ['variants: "none"', "plain"],
  ['locale: "fr-CA"', "french"],
])("render takes %s", async (option, expected) => {
  expect(await render(`<%= render({ partial: "tile", ${option} }) %> <%= render("tile") %>`)).toBe(
    `${expected} plain`,
  );
});

describe("with the fragment cache", () => {
  test("a component's cached block tells its callers' slots apart", async () => {
    const call = (word) => `<%= render("kept", {}, () => slot("head", () => "${word}" + n)) %>`;
    const views = await viewsOf(
      {
        "views/posts/_kept.html.erb": '<%# locals: (head: Slot) %><%= cache("key", () => capture(head)) %>',
        "views/posts/a.html.erb": call("a"),
        "views/posts/b.html.erb": call("b"),
      },
      { cache: true },
    );
    expect(await views.render("posts/a", { n: 1 })).toBe("a1");
    expect(await views.render("posts/a", { n: 2 })).toBe("a1");
    expect(await views.render("posts/b", { n: 3 })).toBe("b3");
  });

  test("a cached block tells chosen variants apart", async () => {
    const kept = { ...files, "views/posts/_kept.html.erb": '<%= cache("key", () => render("tile")) %>' };
    const source = '<%= render("kept") %> <%= render({ partial: "kept", variants: "wide" }) %>';
    expect(await renderErb(source, {}, kept, { cache: true })).toBe("plain wide");
  });
});

test("a fragment may stand in a slot", async () => {
  const source = card('a<% slot("title", () => { %>b<%= fragment("it", () => { %><i>c</i><% }) %><% }) %>');
  const views = await viewsOf({ ...files, "views/posts/show.html.erb": source });
  expect(await views.render("posts/show", {}, { fragment: "it" })).toBe("<i>c</i>");
});

test("a slot that is printed in a script arrives as data", async () => {
  const script = { "views/posts/_js.html.erb": "<script><%= capture(code) %></script>" };
  const source = '<%= render("js", {}, () => { slot("code", () => { %>go(<%= x %>)<% }) }) %>';
  expect(await renderErb(source, { x: "alert(1)" }, script)).toBe('<script>go("alert(1)")</script>');
});
