import { expect, test } from "vitest";
import { failureOf, renderErb, viewsOf } from "../support/project.ts";

const DATA = { text: "a", list: [1], post: { id: 1 } };

test.each([
  ['<%- include("parts/top") %>', "render("],
  ['<%= include("parts/top") %>', "render("],
  ["<% include parts/top %>", "render("],
  ["<%- include ../parts/top.ejs -%>", "render("],
  ["<%= locals.title %>", "localAssigns.title"],
  ["<%= body %>", "<%= yield %>"],
  ["<%- body %>", "<%= yield %>"],
  ["<%= label %>", "label()"],
  ["<%= csrfMetaTags %>", "csrfMetaTags()"],
  ["<%= content_for?(:title) %>", "hasContentFor"],
  ["<%= params.id %>", "request.params"],
  ["<%= nil %>", "null"],
  ['<%= link_to("a", "/") %>', "linkTo"],
  ["<% list.each((x) => x) %>", "forEach"],
  ["<%= text.html_safe() %>", "raw(text)"],
  ["<%= text.truncate(5) %>", "truncate(value"],
  ['<%= formWith({ url: "/" }, (f) => f.text_field("a")) %>', "textField"],
  ["<%- JSON.stringify({ post, ...list }) %>", "<%= data %>"],
  ['<%- post ? "<b>" : "" %>', "prints nothing"],
  ['<%- post?.id || "none" %>', "prints nothing"],
  ['<%- "<b>" + text.trim() %>', "prints nothing"],
  ['<%- text.replace(/\\n/g, "<br>") %>', "prints nothing"],
  ['<%- list.join(", ") %>', "prints nothing"],
])("%s says to write %s", async (source, fix) => {
  expect((await failureOf(renderErb(source, DATA))).reason).toContain(fix);
});

test("<%- %> still runs whatever may have an effect", async () => {
  const source = "<%- list && list.push(2) %><%- String(list.push(3)) %><%- list[0]++ %><%= list %>";
  expect(await renderErb(source, { list: [1] })).toBe("223");
});

test.each([
  ["views/home.ejs", "ejsHandler"],
  ["views/home.html.ERB", "Name it home.html.erb"],
  ["views/home.html", "name it home.html.erb"],
  ["views/home.erb.html", "must come last"],
  ["views/.home.html.erb", 'starts with "."'],
])("a missing template's error says why %s was ignored", async (file, reason) => {
  const { message } = await failureOf((await viewsOf({ [file]: "" })).render("home"));
  expect(message).toContain(`${file} was ignored`);
  expect(message).toContain(reason);
});

test("the error lists no file outside the views", async () => {
  const views = await viewsOf({ "views/a.erb": "", "secret.txt": "" });
  expect((await failureOf(views.render("../secret"))).message).not.toContain("secret.txt");
});

test.each(["config", "config.yml"])("config.yml.erb is found as %s", async (name) => {
  const views = await viewsOf({ "views/config.yml.erb": "a: <%= 1 %>" });
  expect(await views.render(name)).toBe("a: 1");
});
