import ejs from "ejs";
import { expect, onTestFinished, test } from "vitest";
import { runExample, testTemplates } from "../support/docs.ts";
import { renderErb } from "../support/project.ts";

const PAGE = "docs/ejs.md";

testTemplates(PAGE, { assigns: { name: "<b>" } });

test("the app renders its EJS files", async () => {
  const { app } = await runExample(PAGE, "ejsHandler(ejs)");
  onTestFinished(() => app.close());
  expect((await app.inject("/")).body).toMatch(/<main>.*<h2>Tea &amp; cake<\/h2>\s*<\/main>/s);
});

const DATA = { list: [1, 2], date: new Date(0), on: true, code: "go()", html: "<b>", truncate: () => "own" };
const FILES = {
  "views/posts/_logo.raw": "<svg/>",
  "views/posts/_row.html.erb": "<%= localAssigns.html ?? assigns.html %>",
};

test.each([
  ["<%- html %>", "<%= raw(html) %>"],
  ["<svg/>", '<%= render("logo") %>'],
  ["<%= locals.html %>", '<%= render("row", { ...localAssigns }) %>'],
  ["<%= typeof title %>", "<%= typeof title %>"],
  ["<%= truncate() %>", "<%= assigns.truncate() %>"],
  [
    "<% if (on) { var n = 1 } %><% on = 2 %><%= n + on %>",
    "<% if (on) { var n = 1 } %><% on = 2 %><%= n + on %>",
  ],
  ["  <%_ if (on) { _%>\na\n<% } -%>\n", "  <% if (on) { %>\na\n<% } %>\n"],
  ["<%% a %%>", "<%% a %>"],
  ["<script>x = <%- JSON.stringify(list) %></script>", "<script>x = <%= list %></script>"],
  ['<a onclick="<%= code %>">', '<a onclick="<%= raw(code) %>">'],
  ['<option <%= on ? "selected" : "" %>>', '<option <%= on ? "selected" : "" %>>'],
  ["<%= list %>", '<%= list.join(",") %>'],
  ["<%= date %>", "<%= String(date) %>"],
])("the table's ERB prints what %s prints", async (before, after) => {
  expect(await renderErb(after, DATA, FILES)).toBe(ejs.render(before, { ...DATA }));
});
