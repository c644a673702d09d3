const POST = '<% import type { Post } from "../../app/models.ts" %>\n';

/** A page that declares `post` and `posts`. */
const page = (body) => `${POST}<%# locals: (post: Post, posts: Post[]) %>\n${body}`;

const builder = (body) => `import type { View, XmlBuilder } from "fastify-action-view";
import type { Post } from "../../app/models.ts";
export default function (xml: XmlBuilder, { posts }: { posts: Post[] }, view: View) {
${body}
}`;

export const APP = {
  "app/models.ts": `export interface Post { id: number; title: string; tags: string[] }
export interface User { name: string }
export const broken: number = "an error in the app is not the check's to report";`,
  "app/helpers.ts": `import type { HelperMethods, View } from "fastify-action-view";
import type { User } from "./models.js";
export const helpers = {
  shout: (text: string) => text.toUpperCase(),
  first: <Item>(items: Item[]) => items[0]!,
  heading(this: View, text: string) { return this.provide("title", text); },
  get year() { return 2030; },
};
declare module "fastify-action-view" {
  interface View extends HelperMethods<typeof helpers> {}
  interface ReplyLocals { user?: User }
  interface SharedAssigns { siteName: string }
}
declare global { var VERSION: string }`,
  "views/posts/_post.html.erb": `${POST}<%# locals: (post: Post, size: "s" | "l" = "s", postCounter = 0) %><%= post.title %>`,
  "views/posts/_loose.html.erb": "<%= anything %><%= user.whatever %>",
  "views/posts/_rule.html.erb": "<%# locals: () %><hr>",
  "views/posts/_box.html.erb":
    "<%# locals: (title: string, note = null, ...rest) %><%= rest.id %><%= yield({ title }) %>",
  "views/posts/_entry.rss.builder.ts":
    "export default (xml, { post }: { post: { title: string } }) => xml.item(post.title);",
  "views/posts/_note.html.md": "# For a handler of the app's",
  "views/posts/_card.vcf.erb": "In a format of the app's",
  "views/posts/_badge.html.erb": "<%# locals: (count: number) %>",
  "views/posts/_badge.html+phone.erb": "<%# locals: (count: number, short: boolean) %>",
  "views/posts/_nav.html.erb": "<%# locals: (current: number) %>",
  "views/users/_nav.html.erb": "<%# locals: (current: string) %>",
  "views/users/_avatar.html.erb": "<%# locals: (size: number) %>",
  "views/application/_flash.html.erb": "<%# locals: (text: string) %>",
  "layouts/plain.html.erb": "<%= yield %>",
};

/** Each is a behaviour, a template, and for each error the text at its column and a part of its message. */
export const CASES = [
  [
    "finds a typo in an expression",
    page("<h1>é😀 <%= post.titel %></h1>"),
    ["titel", "Did you mean 'title'?"],
  ],
  [
    "finds it after CRLF and a line separator",
    page("a\r\n\u2028<% // a\r\n %>\r\n<%= post.titel %>"),
    ["titel", "'Post'"],
  ],
  [
    "finds it inside a block",
    page("<% posts.forEach((each) => { %>\n<%= each.titel %>\n<% }) %>"),
    ["titel", "'Post'"],
  ],
  ["finds an unknown name", page("<%= psot.title %>"), ["psot", 'Did you mean "post"?']],
  [
    "takes no DOM global for a name",
    page("<%= name %>\n<%= event %>\n<%= Comment %>"),
    ["name", "not a variable"],
    ["event", "not a variable"],
    ["Comment", "not a variable"],
  ],
  [
    "takes no name that ends in Url for a value",
    page("<%= imageSrcUrl %>"),
    ["imageSrcUrl", "not a variable"],
  ],
  [
    "knows Node's globals and the app's",
    page("<%= encodeURIComponent(VERSION) %><%= process.pid %><%= Math.max(1) %>"),
  ],
  ["allows a name under typeof", page('<%= typeof notice === "undefined" ? "" : notice %><%= hook?.() %>')],
  [
    "allows assigns, yield, await and return",
    page(
      '<% assigns.x = 1 %><%= assigns.y %><%= localAssigns.z %><%= yield %><%= yield("a") %><%= await Promise.resolve(import.meta.url) %><% return %>.',
    ),
  ],
  [
    "narrows an optional local",
    "<%# locals: (a?: string, pick?: () => string) %><% if (pick) { %><%= pick() %><% } if (!a) return %><%= a.length %>",
  ],
  [
    "types a local by its default",
    "<%# locals: (compact = false, n: number) %><%= compact.length %>",
    ["length", "'boolean'"],
  ],
  ["checks a default", '<%# locals: (n: number = "one") %>', ["n: number", "'number'"]],
  ["allows a default from the assigns", "<%# locals: (n = assigns.count) %><%= n %>"],
  [
    "allows locals without types",
    "<%# locals: (items) %><% items.forEach((item) => { %><%= item.x %><% }) %>",
  ],
  [
    "lets the body declare a local's name again",
    '<%# locals: (title: number) %><% const title = "a" %><%= title.length %>',
  ],
  ["lets a local be assigned", '<%# locals: (title?: string) %><% title ??= "a" %><%= title.length %>'],
  [
    "uses a type that the template declares",
    "<%# locals: (row: Row) %><% type Row = { a: 1 } %><%= row.b %>",
    ["b %>", "'Row'"],
  ],
  [
    "names an import as it was written",
    '<% import { Nope } from "../../app/models" %>\n<% import x from "./gone.ts" %>',
    ["Nope", '"../../app/models"'],
    ['"./gone.ts"', "'./gone.ts'"],
  ],
  [
    "refuses to print a function",
    page("<%= post.title.trim %>\n<%= shout %>"),
    ["post.title.trim", "cannot be printed"],
    ["shout", "cannot be printed"],
  ],
  ["says what to write for a method of Ruby", '<%= ["a"].first %>', ["first", "write list[0]"]],
  ["reports a syntax error", "<% if (a) { %>", ["{ %>", "never closed"]],

  ["checks a built-in helper's arguments", page("<% provide(1, 2) %>"), ["1, 2", "'string'"]],
  [
    "checks a declared helper",
    page(
      '<%= shout(1) %>\n<%= first(posts).titel %><%= heading("a") %><%= year + 1 %><%= post.tags.map(shout) %>',
    ),
    ["1)", "'string'"],
    ["titel", "'Post'"],
  ],
  [
    "takes a called name for the helper",
    '<%# locals: (shout: number) %><%= shout("a") %><%= shout.toFixed() %>',
  ],
  [
    "says how to declare an unknown helper",
    page("<%= whisper(1) %>"),
    ["whisper", "interface View extends HelperMethods<typeof helpers>"],
  ],
  ["suggests a declared helper", page('<%= shuot("a") %>'), ["shuot", 'Did you mean "shout"?']],
  ["accepts route helpers that have no types", page("<%= postPath(post) %><%= postsUrl() %>")],
  [
    "types shared assigns",
    page("<%= siteName.length %><%= user?.name %>\n<%= user.name %>"),
    ["user.name", "possibly 'undefined'"],
  ],

  [
    "takes any data where none is declared",
    "<% rows.forEach((row) => { %><%= row.x %><% }) %><%= name.x %><%= format.x %><% for (const [, v] of Object.entries(map)) { %><%= v.x %><% } %>",
  ],
  [
    "checks helpers where no data is declared",
    "<%= shout(1) %>\n<%= contnetFor('a') %>",
    ["1)", "'string'"],
    ["contnetFor", '"contentFor"'],
  ],
  ["checks renders where no data is declared", '<%= render("post", { post: 1 }) %>', ["post: 1", "'Post'"]],

  [
    "accepts renders that fit",
    page(
      '<%= render("post", { post, size: "l" }) %><%= render("posts/loose", { user: 1 }) %><%= render("flash", { text: "" }) %><%= render("note") %><%= render("card") %><%= render(post.title) %><%= render(posts) %>',
    ),
  ],
  [
    "finds a missing partial",
    page('<%= render("psot") %>\n<%= view.render("users/post") %>'),
    ['"psot"', 'Did you mean "posts/post"'],
    ['"users/post"', "no html partial"],
  ],
  [
    "finds a partial of another format",
    page('<%= render("entry") %><%= render({ partial: "entry", formats: "rss", locals: { post } }) %>'),
    ['"entry")', "another format"],
  ],
  ["finds a missing local", page('<%= render("post") %>'), ['"post"', 'needs the local "post"']],
  [
    "finds an unknown local",
    page('<%= render("post", { post, szie: "l" }) %>\n<%= render("rule", { post }) %>'),
    ["szie", 'Did you mean "size"?'],
    ["post })", "does not declare"],
  ],
  [
    "checks locals that are not written out",
    page('<%= render("post", post) %><%= render("post", { ...{ post } }) %>'),
    ["post) %>", "'post' is missing"],
  ],
  [
    "lets a rest parameter take other locals",
    page('<%= render("box", { title: "", note: 1, id: 1 }, (given) => { %><%= given.title %><% }) %>'),
  ],
  ["asks for what every variant needs", page('<%= render("badge", { count: 1 }) %>'), ['"badge"', '"short"']],
  [
    "accepts collections that fit",
    page(
      '<% const collection = new Set(posts) %><%= render({ partial: "post", collection, spacerTemplate: "rule", layout: "plain" }) %><%= render({ partial: "post", collection: Promise.resolve(posts), cached: (each) => each.id }) %><%= render({ partial: "nav", collection: [1], as: "current" }) %>',
    ),
  ],
  [
    "checks a collection's items",
    page('<%= render({ partial: "post", collection: post.tags }) %>'),
    ["post.tags", 'The items do not fit the local "post"'],
  ],
  [
    "checks an object",
    page('<%= render({ partial: "post", object: posts }) %>'),
    ["posts })", "The object does not fit"],
  ],
  [
    "checks as",
    page('<%= render({ partial: "post", collection: posts, as: "item" }) %>'),
    ['"post"', 'the local "item"'],
  ],
  [
    "checks the locals beside a collection",
    page('<%= render({ partial: "post", collection: posts, locals: { size: "xl" } }) %>'),
    ["size", '"xl"'],
  ],
  [
    "checks a spacer, a layout and a template",
    page(
      '<%= render({ partial: "loose", spacerTemplate: "a" }) %>\n<%= render({ layout: "box" }, () => "") %>\n<%= render({ template: "layouts/b" }) %>',
    ),
    ['"a"', "partial"],
    ['"box"', '"title"'],
    ['"layouts/b"', "template"],
  ],
  [
    "finds an unknown option",
    page('<%= render({ partial: "loose", colection: posts }) %>'),
    ["colection", '"collection"'],
  ],
  ["allows a partial in what may be an ancestor's folder", page('<%= render("avatar", { size: 1 }) %>')],
  ["prefers a page's own folder", page('<%= render("nav", { current: "a" }) %>'), ["current", "'number'"]],
  [
    "lets a layout's partial be any controller's",
    {
      "layouts/":
        '<%= render("nav", { current: 1 }) %><%= render("nav", { current: "a" }) %>\n<%= render("nav", { current: true }) %>',
    },
    ["current: true", "do not fit"],
  ],

  [
    "checks a builder as a module",
    { ".rss.builder.ts": builder("xml.title(posts[0]!.titel);\nview.whisper(view.postUrl(1));") },
    ["titel", "'Post'"],
    ["whisper", "is not a helper"],
  ],
  [
    "checks a builder's renders",
    {
      ".rss.builder.ts": builder(
        'xml.$render("entry", { post: 1 });\nxml.$render("entry");\nxml.$raw(view.render("gone"));\nxml.$render({ partial: "entry", collection: posts, as: "post" });',
      ),
    },
    ["post: 1", "do not fit"],
    ['"entry")', "'post' is missing"],
    ['"gone"', "no rss or xml partial"],
  ],
  [
    "checks a page update",
    {
      ".rjs.ts":
        'import type { PageUpdate } from "fastify-action-view";\nexport default (page: PageUpdate) => page.explode();',
    },
    ["explode", "'PageUpdate'"],
  ],
  [
    "checks only the renders of JavaScript",
    { ".xml.builder.js": 'export default (xml) => { const a = {}; a.b = 1; xml.$render("gone"); };' },
    ['"gone"', "partial"],
  ],
  [
    "wants a builder to export a function",
    { ".xml.builder.ts": "export const a = 1;" },
    ["export const", "exports a function"],
  ],
].map(([behaviour, template, ...errors], index) => {
  const [place, text] = typeof template === "string" ? [".html.erb", template] : Object.entries(template)[0];
  const file = place === "layouts/" ? `layouts/case${index}.html.erb` : `views/posts/case${index}${place}`;
  return { behaviour, file, text, errors };
});
