import { expect, test } from "vitest";
import { failureOf, renderErb } from "../../support/project.ts";

test.each([
  ["<% end %>", "<% } %>"],
  ["<% posts.each do |post| %>", "forEach((post) => {"],
  ["<%= formWith({ model }) do |form| %>", "(form) => {"],
  ['<% contentFor("a") do %>', "() => {"],
  ["<%= @blog_post.title %>", "write blogPost"],
  ["<% if post.draft %>", "<% if (x) { %>"],
  ["<% unless post %>", "<% if (!x) { %>"],
  ["<% elsif (post) %>", "<% } else if (x) { %>"],
  ["<% else %>", "<% } else { %>"],
  ["<%= yield :title %>", '"title"'],
  ["<%= yield(:title) %>", '"title"'],
  ['<%= link_to "Home", root_path %>', "linkTo(a, { b: 1 })"],
  ['<%= "active" if current %>', "x ? value : null"],
  ["<%= posts.empty? %>", "without the ?"],
  ["<% # note %>", "<%# … %>"],
])("%s gets a hint at the TypeScript spelling", async (ruby, hint) => {
  const error = await failureOf(renderErb(`<p>\n${ruby}</p>`));
  expect(error).toMatchObject({ code: "AV_TEMPLATE_SYNTAX", line: 2, reason: expect.stringContaining(hint) });
});

test("a whole Ruby template gets all its hints at once, at its first line of Ruby", async () => {
  const error = await failureOf(
    renderErb("<ul>\n<% @posts.each do |post| %>\n<li><%= post.title %>\n<% end %>"),
  );
  expect(error.line).toBe(2);
  for (const hint of ["write posts", "forEach", "<% } %>"]) expect(error.reason).toContain(hint);
});

test("TypeScript that only resembles Ruby compiles, and keeps its own errors", async () => {
  const template = '<% const end = 1 // do |x|\n%><%= end %><%= end ? "@a if b" :end %>';
  expect(await renderErb(template)).toBe("1@a if b");
  expect((await failureOf(renderErb(`${template}<%= 1 + * 2 %>`))).reason).not.toContain("Ruby");
});
