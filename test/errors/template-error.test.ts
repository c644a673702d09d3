import { MissingTemplateError, TemplateError, ViewError } from "fastify-action-view";
import { expect, test } from "vitest";
import { failureOf, renderBuilder, renderErb, sleep, viewsOf } from "../support/project.ts";

test("a throw gives its place, an excerpt, the chain of templates and its cause", async () => {
  const error = await failureOf(
    renderErb(
      '<h1>\n  <%= render("row", { post: null }) %>',
      {},
      { "views/posts/_row.html.erb": "a\nb <%= post.title %>\nc\n" },
    ),
  );
  expect(error).toBeInstanceOf(TemplateError);
  expect(error).toBeInstanceOf(ViewError);
  expect(error).toMatchObject({ code: "AV_TEMPLATE_RUNTIME", line: 2, column: 7 });
  expect(error.cause).toBeInstanceOf(TypeError);
  expect(error.message.replace(/\S*\/views/g, "views")).toBe(
    [
      "views/posts/_row.html.erb:2:7: Cannot read properties of null (reading 'title')",
      "",
      "  1 | a",
      "> 2 | b <%= post.title %>",
      "    |       ^",
      "  3 | c",
      "",
      "  rendered from views/posts/show.html.erb:2:7",
    ].join("\n"),
  );
});

test("stack traces point at template lines, the cause's too", async () => {
  const error = await failureOf(renderErb("a\nb\n<% const n: number = 1 %>\n<%= null.x %>"));
  expect(error.stack).toMatch(/\n {4}at .*show\.html\.erb:4:5$/);
  expect(error.cause.stack).toMatch(/show\.html\.erb:4:\d+/);
});

test("a syntax error in a partial has the chain too", async () => {
  const error = await failureOf(
    renderErb('\n<%= render("p") %>', {}, { "views/posts/_p.html.erb": "é😀 <%= 1 + * 2 %>" }),
  );
  expect(error).toMatchObject({ code: "AV_TEMPLATE_SYNTAX", line: 1, column: 13 });
  expect(error.message).toMatch(/rendered from .*show\.html\.erb:2:5/);
});

test.each([
  ["the third statement of a tag", "<%\nconst a = 1;\nconst b = a;\nnull.x\n%>", 4],
  ["a later line of an expression", "<%= [\n1,\nnull.x,\n] %>", 3],
  ["an else-if", "<% if (false) { %>\na\n<% } else if (null.x) { %>\n<% } %>", 3],
  ["a block that a partial calls", '<%= render("box", {}, () => { %>\n\n<%= null.x %><% }) %>', 3],
  ["a value that is no Error", 'a\n<% throw "text" %>', 2],
  ["a printed promise", "a\n<%= late() %>\n<%= 1 %>", 2],
  ["an awaited promise", "a\n\n<% await late() %>", 3],
  ["a promise in a region", 'a\n<% contentFor("r", async () => { %>x\n<% await late() }) %>', 3],
  ["an async collection", 'a\n<%= render({ partial: "box", collection: rows() }) %>\n<%= 1 %>', 2],
])("locates %s", async (_name, source, line) => {
  const late = () => sleep(1).then(() => Promise.reject(new Error("late")));
  async function* rows() {
    yield await late();
  }
  const error = await failureOf(
    renderErb(source, { late, rows }, { "views/posts/_box.html.erb": "<%= yield %>" }),
  );
  expect(error.file).toMatch(/show\.html\.erb$/);
  expect(error.line).toBe(line);
});

test("locates a throw and a syntax error in a builder", async () => {
  const thrown = await failureOf(renderBuilder("type T = 1;\nxml.a(() => {\n  xml.b(data.post.title);\n});"));
  expect(thrown).toMatchObject({ code: "AV_TEMPLATE_RUNTIME", line: 4 });
  expect(await failureOf(renderBuilder("\nxml.a(1 +);"))).toMatchObject({
    code: "AV_TEMPLATE_SYNTAX",
    line: 3,
  });
});

test("an excerpt of a very long line stays short and keeps its caret", async () => {
  const error = await failureOf(renderErb(`${"x".repeat(5000)}<%= nope %>`));
  const [, , shown, caret] = error.message.split("\n");
  expect(shown.length).toBeLessThan(140);
  expect(shown.slice(caret.indexOf("^"))).toBe("nope %>");
});

test("a failure in a partial that is never printed still fails the render", async () => {
  const files = { "views/posts/_p.html.erb": "<% await 0; null.x %>" };
  await expect(renderErb('<% render("p") %>ok', {}, files)).rejects.toThrow("_p.html.erb:1");
  expect(await renderErb('<% try { await render("p") } catch { %>caught<% } %>', {}, files)).toBe("caught");
});

test.each([
  ["posts/shwo", {}, 'Did you mean "posts/show"?'],
  ["show", {}, 'Did you mean "posts/show"?'],
  ["posts/show.html.erb", {}, 'Leave the endings out: "posts/show"'],
  ["posts/card", {}, "There is a partial"],
  ["posts/show", { format: "rss" }, "exists with another format"],
  ["posts/show", { layout: "prnt" }, 'Did you mean "layouts/print"?'],
])("explains why %s %o is missing", async (name, options, hint) => {
  const views = await viewsOf({
    "views/posts/show.html.erb": "",
    "views/posts/_card.html.erb": "",
    "layouts/print.html.erb": "",
  });
  const error = await failureOf(views.render(name, {}, options));
  expect(error).toBeInstanceOf(MissingTemplateError);
  expect(error.message).toContain(hint);
  expect(error.message).toMatch(/Looked for .* in .*views\//);
});
