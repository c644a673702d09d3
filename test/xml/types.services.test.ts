import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeProject } from "../support/project.ts";

const ROOT = join(import.meta.dirname, "../..");

const XML = `
import { atomFeed, createHtml, createXml, createXmlEvents, raw, rssFeed, sitemap, toXml } from "fastify-action-view/xml";
import type { HtmlBuilder, XmlBuilder } from "fastify-action-view/xml";

interface Post { id: number; title: string; at: Date; note: string | null }
declare const posts: Post[];
declare const rows: AsyncIterable<Post>;

export function feed(xml: XmlBuilder) {
  xml.rss({ version: "2.0" }, () => xml.channel((inner) => inner.title("T", { lang: "en" })));
  xml.title("T", () => xml.$cdata(raw("a")));
  xml["dc:creator"](null);
  xml.$tag("any", 1, { a: 1 }, async (inner) => inner.link());
  xml.$ns("atom").link();
  xml.$each(rows, (post, index) => xml.item(post.id + index));
  // @ts-expect-error: no text
  xml.title(Symbol());
  const head = { title: "T", link: "https://a.example", description: "D" };
  rssFeed(xml, head, posts, (post) => ({ title: post.title, summary: post.note, extend: (x) => x.ttl(1) }));
  atomFeed(xml, { ...head, updated: new Date() }, rows, async (post) => ({ id: post.id, updated: post.at }));
  sitemap(xml, {}, ["/a", { loc: "/b", changefreq: "daily" }]);
  sitemap(xml, {}, posts, (post) => ({ loc: post.title, changefreq: "daily" }));
  // @ts-expect-error: Atom needs updated
  atomFeed(xml, head, []);
  // @ts-expect-error: no date
  rssFeed(xml, head, posts, (post) => ({ published: post.id > 0 }));
}

export function order(xml: XmlBuilder<"order" | "sku">) {
  xml.order((inner) => inner.sku("A"));
  feed(xml);
  createXml({ target: xml, accept: ["line"], alias: { row: "line" } }).line((inner) => inner.line());
  createXml<"cell">({ target: process.stdout }).cell();
  createXmlEvents({ startTag: (name, attributes) => name + attributes.id }).title();
  toXml(posts, { builder: xml, procs: [(inner, post: Post) => inner.title(post.title)], include: ["a", { b: { only: "c" } }] });
}

export function page(html: HtmlBuilder<"turbo-frame">) {
  html["turbo-frame"](() => html.p({ class: ["a"] }, (inner) => inner.br()));
  html.script(() => html.$text({ a: 1 }));
  createHtml().img({ src: "/a.png" });
  // @ts-expect-error: a void element has no text
  html.br("a");
}`;

const TREE = `
import { EventEmitter } from "node:events";
import { defineBuilder } from "fastify-action-view/tree";

class Book { year = 0; constructor(public title: string, public price?: number) {} }
class Author { born?: number; constructor(public name: string) {} write(_book: Book) {} }
class Button extends EventEmitter { label = ""; }
class Row { constructor(..._cells: string[]) {} }

const b = defineBuilder({ Author, Book }).$join(Author, Book, "write").$alias({ novel: "book" });
export const author: Author = b.author("A", { born: 1828 }, (self) => b.book(self.name, 5, { year: 1869 }));
b.novel("T", (book) => book.year).title;
b.book("T", undefined, { year: 1 });
b.$join(Author, Book, (parent, child) => parent.name + child.title);
b.$adopt(author, { born: 1 }, (self) => self.name);
const ui = b.$extend(defineBuilder({ Button })).$extend({ Row });
ui.button({ label: "Go", onClick: (times: number) => times }, (button) => button.label);
ui.row("a", "b", (row) => row);
ui.novel("T");
// @ts-expect-error: no such class
b.button();
// @ts-expect-error: a name is required
b.author();
// @ts-expect-error: no such property
b.author("A", { bron: 1 });
// @ts-expect-error: the constructor would take this for a price
b.book("T", { year: 1 });
// @ts-expect-error: an author has no events
b.author("A", { onClick() {} });
// @ts-expect-error: no such method
b.$join(Author, Book, "read");`;

const ANY_NAME = `
import { createHtml, createXml } from "fastify-action-view/xml";
createXml().anything((xml) => xml["a:b"]("text", { c: 1 }));
createHtml()["my-element"]((html) => html["my-part"]("text"));
createXml({ accept: process.argv }).title(() => "text");`;

test.each([
  ["typescript", false, { "any-name.ts": ANY_NAME }],
  ["typescript", true, {}],
  ["typescript-5", true, {}],
])(
  "the builders type-check with %s, noUncheckedIndexedAccess: %s",
  (compiler, noUncheckedIndexedAccess, more) => {
    const compilerOptions = { noUncheckedIndexedAccess, erasableSyntaxOnly: false };
    const tsconfig = JSON.stringify({
      extends: join(ROOT, "tsconfig.json"),
      compilerOptions,
      include: ["*.ts"],
    });
    const files = {
      "xml.ts": XML,
      "tree.ts": TREE,
      "tsconfig.json": tsconfig,
      "package.json": '{ "type": "module" }',
    };
    const dir = writeProject({ ...files, ...more }, { linked: true });
    const tsc = join(ROOT, "node_modules", compiler, "bin/tsc");
    const { status, stdout } = spawnSync(process.execPath, [tsc, "-p", dir], { encoding: "utf8" });
    expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
  },
);
