import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { createViews } from "fastify-action-view";
import { expect, test } from "vitest";
import { failureOf, renderErb, viewsOf, writeProject } from "../support/project.ts";

const SOURCE = '<%# locals: (n = 1) %>\n<% if (n) { // one %>\né 😀 <%= "ü" -%>\n<% } %>\n';
const utf16 = Buffer.from(`\ufeff${SOURCE}`, "utf16le");

test.each([
  ["UTF-8 with a byte-order mark", `\ufeff${SOURCE}`],
  ["UTF-16LE", utf16],
  ["UTF-16BE", Buffer.from(utf16).swap16()],
  ["CRLF", SOURCE.replaceAll("\n", "\r\n")],
  ["CR alone", SOURCE.replaceAll("\n", "\r")],
  ["no final line break", SOURCE.trimEnd()],
])("%s gives what a clean file does", async (_name, bytes) => {
  expect(await renderErb(bytes)).toBe("é 😀 ü");
});

test("a builder may be UTF-16 too", async () => {
  const views = await viewsOf({
    "views/a.xml.builder.ts": Buffer.from('\ufeffexport default (xml) => xml.a("é");', "utf16le"),
  });
  expect(await views.render("a")).toBe("<a>é</a>\n");
});

test.each([
  ["Windows-1252", Buffer.from("one\ncaf\xe9", "latin1"), /show\.html\.erb:2:4: This is not UTF-8/],
  ["UTF-16 without a mark", Buffer.from("text", "utf16le"), /show\.html\.erb: .*UTF-16/],
  ["UTF-16 that is cut short", utf16.subarray(0, -1), /the rest of it is not/],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0]), /UTF-32/],
])("%s is refused with its cause", async (_name, bytes, message) => {
  const error = await failureOf(renderErb(bytes));
  expect(error.code).toBe("AV_TEMPLATE_ENCODING");
  expect(error.message).toMatch(message);
});

test("names may have spaces and accents, composed or not", async () => {
  const views = await viewsOf({
    ["views/my café/menü.html.erb".normalize("NFD")]: '<%= render("à la") %>',
    "views/my café/_à la.html.erb": "carte",
  });
  expect(await views.render("my café/menü")).toBe("carte");
  expect(await views.render("my café/menü".normalize("NFD"))).toBe("carte");
});

test("linked folders are followed, and links in a circle or to nowhere are passed over", async () => {
  const dir = writeProject({ "elsewhere/a.html.erb": "a", "real/b.html.erb": "b" });
  symlinkSync(join(dir, "real"), join(dir, "views"));
  symlinkSync(join(dir, "elsewhere"), join(dir, "real/linked"));
  symlinkSync(join(dir, "real"), join(dir, "real/circle"));
  symlinkSync(join(dir, "gone"), join(dir, "real/gone.html.erb"));
  const views = await createViews({ views: join(dir, "views"), reload: false });
  expect((await views.render("linked/a")) + (await views.render("b"))).toBe("ab");
});

test("editors' swap, lock and backup files are ignored", async () => {
  const litter = [
    ".a.html.erb.swp",
    "a.html.erb~",
    "#a.html.erb#",
    ".#a.html.erb",
    "._a.html.erb",
    "a.html.erb.bak",
    "a.html.erb.orig",
    "a.html.erb___jb_tmp___",
  ];
  const files = Object.fromEntries(litter.map((name) => [`views/${name}`, "<% broken"]));
  expect(await (await viewsOf({ ...files, "views/a.html.erb": "a" }, { reload: false })).render("a")).toBe(
    "a",
  );
});

test("a template may be 4 MiB, and no more", async () => {
  const largest = "x".repeat(4 * 1024 * 1024);
  expect((await renderErb(largest)).length).toBe(largest.length);
  expect((await failureOf(renderErb(`${largest}x`))).code).toBe("AV_LIMIT");
  expect((await failureOf((await viewsOf({})).renderInline(`${largest}x`))).code).toBe("AV_LIMIT");
});
