import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { COMPILERS, errorsIn, install } from "../cli/installed.ts";

const POST = '<% import type { Post } from "../../app/models.ts" %>';
const page = (body) => `${POST}<%# locals: (posts: Post[]) %>\n${body}`;

const APP = {
  "app/models.ts": "export interface Post { id: number; title: string }",
  "views/ui/_table.html.erb":
    `<%# locals: <Row>(rows: Row[], yield: Slot<[Row]>, caption?: Slot, after?: Slot<[Row]>, ...rest: Attributes) %>
<table <%= tag.attributes({ class: "table" }, rest) %>>
<% if (caption) { %><%= capture(caption) %><% } %>
<% for (const row of rows) { %><%= yield(row) %><%= capture(after, row) %><% } %><%= yield("region") %>`.concat(
      "</table>",
    ),
  "views/ui/_grid.html.erb": `${POST}<% interface Column<R> { key: keyof R } %>
<%# locals: <Row extends Pick<Post, "id">>(rows: Row[], columns: Column<Row>[], size = 1) %>
<% type Cell = Row[keyof Row] %>
<% for (const row of rows) { const cell: Cell = row[columns[0]!.key] %><%= row.id + size %><%= await cell %><% } %>`,
  "views/ui/_card.html.erb":
    "<%# locals: (title: Slot, footer?: Slot<[number]>, yield?: Slot<[string]>, ...rest: Attributes) %><%= capture(title) %>",
  "views/ui/_cell.html.erb":
    "<%# locals: <Row>(cell: Row, text: (row: Row) => string, cellCounter = 0) %><%= text(cell) %>",
  "views/ui/_frame.html.erb": "<%# locals: (text: unknown, cell?: { id: number }) %><%= yield %>",
  "views/ui/_pair.html.erb": "<%# locals: <Row>(pair: Row, head: Slot<[Row]>) %><%= capture(head, pair) %>",
  "views/ui/_loose.html.erb": "<%= capture(localAssigns.head) %>",
};

const table = (body) => page(`<%= render("ui/table", { rows: posts }, (post) => { %>${body}<% }) %>`);
const card = (body) => page(`<%= render("ui/card", (word) => { %>${body}<% }) %>`);

/** Each is a behaviour, a template, and for each error the text at its column and a part of its message. */
const CASES = [
  [
    "accepts right calls",
    page(`<%= render("ui/table", { rows: posts, class: "a", "x-y": 1, data: { a: 1 } }, (post) => { %>
<% slot("caption", () => { %><%= render("ui/card", () => { slot("title", "t") }) %><% }) %>
<% slot("after", async (each) => { %><%= each.title %><% }) %><%= post.title %><% }) %>
<%= render("ui/card", { title: raw("t"), footer: (n) => n.toFixed() }, "text") %>
<%= render("ui/grid", { rows: posts, columns: [{ key: "title" }] }) %>
<%= render("ui/loose", () => { slot("head", (any) => any.thing) }) %>
<%= render({ partial: "ui/card", variants: ["wide"], locale: "fr" }, () => { slot("title", "t") }) %>`),
  ],
  ["infers a generic for the block", table("<%= post.titel %>"), ["titel", "'Post'"]],
  ["infers it for a slot", table('<% slot("after", (row) => row.titel) %>'), ["titel", "'Post'"]],
  [
    "infers it with options",
    page('<%= render({ partial: "ui/table", locals: { rows: posts } }, (post) => post.titel) %>'),
    ["titel", "'Post'"],
  ],
  ...[
    'partial: "ui/cell", collection: posts, locals: { text: (post) => post.titel }',
    'partial: "ui/cell", locals: { text: (post) => post.titel }, object: posts[0]!',
    'partial: "ui/cell", layout: "ui/frame", locals: { cell: posts[0]!, text: (post) => post.titel }',
    'partial: "ui/cell", layout: "ui/frame", collection: posts, locals: { text: (post) => post.titel }',
  ].map((options) => [
    `infers it from ${options}`,
    page(`<%= render({ ${options} }) %>`),
    ["titel", "'Post'"],
  ]),
  [
    "infers it from an object for a slot",
    page(
      '<%= render({ partial: "ui/pair", object: posts[0]! }, () => { slot("head", (post) => post.titel) }) %>',
    ),
    ["titel", "'Post'"],
  ],
  [
    "holds a generic partial's item to its layout",
    page('<%= render({ partial: "ui/cell", layout: "ui/frame", object: 1, locals: { text: () => "" } }) %>'),
    ["object", "does not fit"],
  ],
  [
    "infers it from a variable",
    page(
      '<% const all = { rows: posts } %><%= render("ui/table", all, () => { slot("after", (p) => p.titel) }) %>',
    ),
    ["titel", "'Post'"],
  ],
  [
    "holds a generic to its constraint and its other uses",
    page('<%= render("ui/grid", { rows: posts, columns: [{ key: "name" }] }) %>'),
    ["key", "name"],
  ],
  ["finds a misspelt slot", table('<% slot("captoin", "a") %>'), ['"captoin"', 'Did you mean "caption"?']],
  [
    "finds a misspelt local among attributes",
    page(
      '<%= render("ui/card", { title: "t", foter: "a" }) %>\n<%= render("ui/table", { rows: posts, captoin: "a" }, "") %>',
    ),
    ["foter", "foter"],
    ["captoin", "captoin"],
  ],
  ["finds a missing slot", card(""), ['"ui/card"', 'needs the local "title"']],
  [
    "finds a misspelt local where the block is missing too",
    page('<%= render("ui/table", { rwos: posts }) %>'),
    ['"ui/table"', 'Did you mean "rows"?'],
  ],
  [
    "finds a missing block",
    page('<%= render("ui/table", { rows: posts }) %>'),
    ['"ui/table"', "needs a block"],
  ],
  [
    "types the arguments of a slot and of the block",
    card('<% slot("title", "t"); slot("footer", (n) => n.length) %>\n<%= word.toFixed() %>'),
    ["length", "'number'"],
    ["toFixed", "'string'"],
  ],
  [
    "finds a slot or a block that wants other arguments",
    page(`<%= render("ui/card", { title: "t" }, (n: number) => { %>
<% slot("footer", (text: string) => text) %><% }) %>`),
    ["(n: number)", "The block does not fit"],
    ["(text: string)", 'The slot "footer" does not fit'],
  ],
  [
    "checks what a component passes to its slots",
    "<%# locals: <Row>(row: Row, yield: Slot<[Row]>, foot: Slot<[number]>) %><%= yield(1) %>\n<%= row.id %>\n<%= yield %>",
    ["1)", "'Row'"],
    ["id", "'Row'"],
    ["yield", "Expected 1 argument"],
  ],
  [
    "finds a slot that cannot move",
    table('<% slot("caption", () => post.title) %>'),
    ["slot(", 'uses "post"'],
  ],
  ["warns of a comment that declares nothing", "<%# locals: post, user %>", ["<%#", "declares nothing"]],
  ["leaves a local named slot alone", "<%# locals: (slot: (n: number) => string) %><%= slot(1) %>"],
].map(([behaviour, text, ...errors], at) => ({
  behaviour,
  text,
  errors,
  file: `views/posts/case${at}.html.erb`,
}));

describe.each(COMPILERS)("with %s", (compiler) => {
  test("the check types components, and declares them for the app", async () => {
    const files = { ...APP, ...Object.fromEntries(CASES.map(({ file, text }) => [file, text])) };
    const app = install(files, { compiler });
    const { stdout } = await app.run("check");
    const found = errorsIn(stdout, files);
    expect.soft(found.filter(({ file }) => file in APP)).toEqual([]);
    expect.soft(stdout).not.toMatch(/\$\$|template-\d/);
    for (const { behaviour, file, errors } of CASES) {
      const own = found.filter((error) => error.file === file);
      expect
        .soft(
          own.map(({ at, message }, index) => [at.slice(0, errors[index]?.[0].length), message]),
          behaviour,
        )
        .toEqual(errors.map(([at, message]) => [at, expect.stringContaining(message)]));
    }
    const declarations = readFileSync(join(app.dir, "action-view.d.ts"), "utf8");
    expect(declarations).toContain('rows: any[]; caption?: import("fastify-action-view").Slot');
  });

  test("the app's global types win over Slot and Attributes", async () => {
    const files = {
      "app/slot.d.ts": "interface Slot { hour: number }",
      "app/types.ts": "export {};\ndeclare global {\n  interface Attributes { size?: number }\n}",
      "app/use.ts": `import type { Templates } from "fastify-action-view";
export const hour = (assigns: Templates["day"]["html"]): number => assigns.at.hour;`,
      "views/_box.html.erb": "<%# locals: (...rest: Attributes) %><%= rest.size?.toFixed() %>",
      "views/day.html.erb": '<%# locals: (at: Slot) %><%= at.hour %><%= render("box", { other: 1 }) %>',
    };
    const app = install(files, { compiler });
    expect(errorsIn((await app.run("check")).stdout, files)).toEqual([]);
    expect(await app.tsc()).toMatchObject({ code: 0 });
  });

  test("a helper named slot keeps its own type", async () => {
    const files = {
      "app/helpers.ts":
        'import "fastify-action-view";\ndeclare module "fastify-action-view" { interface View { slot(name: string, at: number): string } }',
      "views/posts/_box.html.erb": "<%# locals: () %><%= yield %>",
      "views/posts/show.html.erb":
        '<%= slot("a", 1).trim() %><%= render("box", () => { %><%= slot("b", 2) %><% }) %>',
    };
    expect(await install(files, { compiler }).run("check")).toMatchObject({ code: 0 });
  });
});
