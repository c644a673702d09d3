import { marked } from "marked";
import { expect, test } from "vitest";
import { failureOf, sleep, viewsOf } from "../support/project.ts";

const markdown = {
  async compile({ text }) {
    const html = await marked.parse(text);
    return () => html;
  },
};

test("a user's handler serves pages and partials, within ERB layouts", async () => {
  const files = {
    "views/about.md": "# About",
    "views/home.html.erb": '<%= render("intro") %>',
    "views/_intro.html.md": "*Hi*",
    "layouts/application.html.erb": "<main><%= yield %></main>",
  };
  const views = await viewsOf(files, { handlers: { md: markdown } });
  expect(await views.render("about")).toBe("<main><h1>About</h1>\n</main>");
  expect(await views.render("home")).toBe("<main><p><em>Hi</em></p>\n</main>");
  await expect((await viewsOf(files)).render("about")).rejects.toThrow("There is no html template");
});

test("its function gets the data and the view, and may be async", async () => {
  const greet = {
    defaultFormat: "text",
    compile: () => async (data, view) => {
      await sleep(1);
      view.provide("who", data.name);
      return view.format;
    },
  };
  const files = { "views/a.greet": "", "layouts/application.text.erb": '<%= yield("who") %> <%= yield %>' };
  expect(await (await viewsOf(files, { handlers: { greet } })).render("a", { name: "Ann" })).toBe("Ann text");
});

test("the longest suffix wins, and a built-in handler can be replaced", async () => {
  const says = (word) => ({ compile: () => () => word });
  const files = {
    "views/a.xml.builder.ts": "export default (xml) => xml.a();",
    "views/b.ts": "",
    "views/c.erb": "",
  };
  const views = await viewsOf(files, { handlers: { ts: says("ts"), erb: says("mine") } });
  expect(await Promise.all(["a", "b", "c"].map((name) => views.render(name)))).toEqual([
    "<a/>\n",
    "ts",
    "mine",
  ]);
});

test("raw prints a file as it is", async () => {
  expect(await (await viewsOf({ "views/a.html.raw": "<%= <b> %>" })).render("a")).toBe("<%= <b> %>");
});

test.each([
  [{ ".md": markdown }, "without its first dot"],
  [{ md: () => "" }, "compile(source)"],
  [{ md: { compile: () => "text" } }, "a.md: The handler's compile() returned"],
  [{ md: { compile: () => JSON.parse("{") } }, "a.md: "],
])("a bad handler is refused: %o", async (handlers, message) => {
  expect((await failureOf(viewsOf({ "views/a.md": "" }, { handlers, reload: false }))).message).toContain(
    message,
  );
});
