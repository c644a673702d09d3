const TYPES = '<% import type { Post, Comment, Issue } from "../../app/models.ts" %>';
const LOCALS =
  "post: Post, posts: Post[], comment: Comment, issue: Issue, on: boolean, count: number, loose?";
const page = (body) => `${TYPES}<%# locals: (${LOCALS}) %>\n${body}\n`;

export const APP = {
  "app/models.ts": `export interface Post { id: number; title: string; author: { name: string }; at: Date }
export interface Comment { id: number; postId: number }
export interface Issue { id: number; projectId: number; title: string }
declare module "fastify-action-view" { interface ReplyLocals { user?: { name: string }; site: string } }`,
  "server.ts": `import Fastify from "fastify";
import actionView, { Controller } from "fastify-action-view";
class Any extends Controller { show() {} }
export const app = Fastify();
await app.register(actionView);
app.resources("posts", Any).resources("comments", Any);
app.resources("projects", Any, {}, (projects) => { projects.resources("issues", Any); });
export const assigns = { label: "given" };`,
  "layouts/application.html.erb":
    '<%# locals: () %><title><%= yield("title") %></title><%= user?.name %><%= yield(`tab-${site}`) %><%= yield %>',
  "layouts/admin.html.erb": '<% if (hasContentFor("side")) { %><hr><% } %><%= yield %>',
  "views/ui/_card.html.erb": "<%# locals: (title: string, head?: Slot) %><%= title %><%= capture(head) %>",
  "views/ui/_box.html.erb": "<div><%= yield %></div>",
  "views/ui/_top.html.erb": '<div class="page"><main>',
  "views/ui/_bottom.html.erb": "</main></div>",
  "views/posts/show.html.erb": "<%# locals: (post: { title: string }, site: string, menu: string) %>",
  "views/posts/edit.html.erb": "<%# locals: (post: { title: string }) %>",
  "views/posts/_row.html.erb": "<%# locals: (row: { title: string }) %>",
};

/** Templates that must get no warning. */
export const IDIOMS = [
  '<% provide("title", "a"); contentFor("side", () => { %>b<% }); provide("tab-1", "c") %>',
  '<% cache(post, () => { %>a<% }); concat(raw("b")); void render("ui/box"); posts.push(post) %>',
  "<% posts.forEach((each) => { %><%= each.title %><% }) %><%- posts.sort() -%>",
  '<% import assert from "node:assert" %><% const first = posts.at(0); assert(first) %><%= first.title %>',
  '<%= post.at %><%= new URL("a:b") %><%= loose %><%= [1, "a"] %><%= posts.map((each) => tag.b(each.id)) %>',
  '<%= Promise.resolve("a") %><%= new Error("a") %><%= on && count > 1 %><%= post.title && "a" %><%= count && count %>',
  '<script>const post = <%= post %>, on = <%= on && "a" %></script><p x-data="<%= post %>">',
  '<input <%= on && "checked" %> disabled="<%= on && "disabled" %>"><p <%= tag.attributes({ id: 1 }) %>>',
  "<script>JSON.parse(<%= JSON.stringify(post) %>); JSON.parse('<%= JSON.stringify(post) %>')</script>",
  '<script type="application/json"><%= JSON.stringify(post) %></script><pre><%= JSON.stringify(post) %></pre>',
  "<ul><% for (const each of posts) { %><li><p>a<% } %></ul><table><tr><td>a<td>b<tr><td>c</table><br/>",
  '<% if (on) { %><a href="/"><% } %><b>a</b><% if (on) { %></a><% } %>',
  "<% if (on) { %><a><% } else { %><span><% } %>a<% if (on) { %></a><% } else { %></span><% } %>",
  '<% if (on) { %><div class="a"><% } else { %><div class="b"><% } %></div>',
  "<% posts.forEach((_, at) => { %><% if (at % 2 === 0) { %><div><% } %>a<% if (at % 2) { %></div><% } %><% }) %>",
  "<div><% for (const each of posts) { %><% if (on) { %></div><div><% } %><% } %></div>",
  "<div><% if (on) { %></div><% return } %></div>",
  '<h<%= count %>>a</h<%= count %>><!-- <div> --><svg><path d=""/></svg><script>if (a <b) c("<i>")</script>',
  '<%= render("ui/top") %><%= render("ui/bottom") %>',
  '<%= raw("<b>") %>a</b><%= formTag("/") %></form><%= javascriptTag(() => { %>a <b && c> d<% }) %>',
  "<% for (var at = 0; at < 2; at++) {} for (var at = 0; at < 2; at++) {} var own = 1 %><%= own %>",
  "<%= posts.map(({ title }) => title).map(raw) %><%= tag.br() %><% if (user) { %><%= user.name %><% } %>",
  "<%= postPath(post) %><%= postPath(comment.postId) %><%= projectIssuePath(issue.projectId, issue) %>",
  "<% const ids = { projectId: 1, id: 2 } %><%= projectIssuePath(ids) %><%= postPath(loose) %>",
  '<%= "a" + post.title + loose + loose.a() + count %><%= `${t("a")} ${postPath(post)}` %><%= loose.first %>',
  '<%= posts.map((each) => each.title).join() %><%= posts.at(0)?.title.split("").join() %><%= [].join() %>',
  '<%= raw("a" + tag.br()) %><%== `a${tag.br()}` %><%= "a" + String(tag.br()) %><%= safeJoin(["a", tag.br()], "") %>',
  '<p title="<%= "a" + tag.br() %>"><script>a(<%= "a" + tag.br() %>)</script><textarea><%= "a" + tag.br() %></textarea>',
  '<% const text = "a" + tag.br() %><%= raw(text) %><%= ["b"].map((text) => { %><%= text %><% }) %>',
  '<%= render("ui/box", () => { %>a<% }) %><%= render("ui/card", { title: "" }, () => { %> <% slot("head", () => { %>a<% }) %> <% }) %>',
]
  .map(page)
  .concat("<%= label %><%= anything.at.all %>");

/** Each is a template, the text at the warning's column, and a part of its message. */
export const SLIPS = [
  ['<% render("ui/box") %>', "render", "does not print it"],
  ['<% if (on) await render("ui/box") %>', "render", "does not print it"],
  ['<% formWith({ url: "/" }, (f) => { %>a<% }) %>', "formWith", "does not print it"],
  ['<%= formWith({ url: "/" }, (f) => { %><% f.submit() %><% }) %>', "f.submit", "does not print it"],
  ['<% fragment("a", () => { %>a<% }) %>', "fragment", "does not print it"],
  ['<% turboFrameTag("a", () => { %>a<% }) %>', "turboFrameTag", "does not print it"],
  ['<% posts.forEach((each) => linkTo("a", "/")) %>', "linkTo", "does not print it"],
  ["<% posts.map((each) => tag.b(each.id)) %>", "posts", "does not print it"],
  ["<% post.title %>", "post.title", "not printed"],
  ["<%- loose.format(post) %>", "loose", "unlike in EJS"],
  ['<%= render("ui/card", { title: "" }, () => { %>a<% }) %>', "() =>", "never yields"],
  ['<%= posts.map(() => render("ui/box")).join("") %>', "posts", "without join"],
  ['<%= posts.at(0)?.title.split("").map((each) => tag.b(each)).join() %>', "posts", "without join"],
  ['<%= ["a", tag.br()].join(" ") %>', "tag", "without join"],
  ['<%= "By " + linkTo("a", "/") + "." %>', "linkTo", "shows it escaped"],
  ['<%= on ? `By ${linkTo("a", "/")}` : "" %>', "linkTo", "shows it escaped"],
  ['<% const link = linkTo("a", "/") %><%= link + post.title %>', "link +", "shows it escaped"],
  ['<% const line = "a" + tag.br() %><%= line %><%= line %>', "tag", "shows it escaped"],
  ["<%= loose.html_safe %>", "html_safe", "write raw(text)"],
  ["<%= loose?.name.upcase %>", "upcase", "toUpperCase"],
  ["<%= post.author %>", "post", "[object Object]"],
  ['<a title="<%= posts %>"></a>', "posts", "[object Object]"],
  ['<a href="/a?b=<%= Promise.resolve(posts.at(0)) %>"></a>', "Promise", "[object Object]"],
  ['<p class="<%= on && "a" %>">', "on", 'prints "false"'],
  ['<%= count > 1 && render("ui/box") %>', "count", 'prints "false"'],
  ['<%= posts.length && "a" %>', "posts", 'prints "0"'],
  ["<script>const a = <%= JSON.stringify(post) %></script>", "JSON", "a string"],
  ["<script>const a = <%== JSON.stringify(post) %></script>", "JSON", "not escaped"],
  ["<script>const a = <%= raw(JSON.stringify(post)) %></script>", "raw", "not escaped"],
  ["<section><b>a</section>", "<b>", "not closed"],
  ["<% if (on) { %><div><% } %>", "<div>", "not closed"],
  ["<div><% for (const each of posts) { %><div id=a><% } %></div>", "<div id", "not closed"],
  ["<p>a</p></span>", "</span>", "closes nothing"],
  ["<input></input>", "</input>", "no end tag"],
  ['<% provide("titel", "a") %>', '"titel"', 'Did you mean "title"?'],
  ['<% contentFor("foot", () => { %>a<% }) %>', '"foot"', "No template reads"],
  ['<% var site = "a" %>', "site", "hides the data"],
  ["<% if (excerpt.length) { %>a<% } %>", "excerpt", "is the helper"],
  ["<%= String(user) %>", "user", "is optional"],
  ["<%= postPath(comment) %>", "comment", 'a record of "comment"'],
  ["<%= postUrl(post.author) %>", "post.author", "has no id"],
  ["<%= projectIssuePath(issue) %>", "issue)", "projectIssuePath(project, issue)"],
]
  .map(([body, ...warning]) => [page(body), ...warning])
  .concat([
    ['<% var title = title || "a" %>', "title = ", "hides the data"],
    ["<% if (excerpt) { %>a<% } %>", "excerpt", "is the helper"],
    ["<%= truncate(excerpt) %>", "excerpt", "is the helper"],
    ["<%= user?.name %>", "user", "is optional"],
  ]);

const controller = (members) => `#!/usr/bin/env node
import { Controller } from "fastify-action-view";
import type { Post } from "./models.js";
declare const post: Post;
export class PostsController extends Controller {
  ${members}
}`;

export const RIGHT_CONTROLLER = controller(`static layout = { name: "admin", only: ["show"] };
  async show() { this.locals.menu = "a"; return this.params.id ? { post, more: 1 } : this.head(404); }
  edit() { this.render("edit", { post }, { layout: false }); }
  named() { this.render("/posts/edit"); this.render("posts/edit.html.erb"); }
  other() { const wrong: number = "left to tsc"; this.render({ partial: "row", locals: { row: post } }); }`);

export const CONTROLLER_SLIPS = [
  ["edit() { return { psot: post }; }", "{ psot", 'do not fit "posts/edit"'],
  ["async edit() { return { post: { title: 1 } }; }", "title", 'do not fit "posts/edit"'],
  ["async edit() { const all = { post: 1 }; return all; }", "all;", 'do not fit "posts/edit"'],
  ["edit() {}", "edit", "'post' is missing"],
  ['other() { this.render("edit", { post: 1 }); }', "post:", 'do not fit "posts/edit"'],
  ['other() { this.render("edti", {}); }', '"edti"', 'no template "edti". Did you mean "edit"?'],
  ['other() { this.renderToString("posts/edti"); }', '"posts/edti"', 'Did you mean "posts/edit"?'],
  ['other() { this.render({ partial: "rwo" }); }', '"rwo"', "rwo"],
  ['other() { this.render({ partial: "row", locals: { rwo: post } }); }', "rwo", 'Did you mean "row"?'],
  ['other() { this.render({ partial: "posts/row", collection: [1] }); }', "1]", "items do not fit"],
  ['static layout = "admn";', '"admn"', 'Did you mean "admin"?'],
  ['other() { this.reply.render("ui/_box", {}, { layout: "none" }); }', '"none"', "no layout"],
].map(([members, ...warning]) => [controller(members), ...warning]);
