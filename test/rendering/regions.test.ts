import { expect, test } from "vitest";
import { failureOf, renderBuilder, renderErb, sleep } from "../support/project.ts";

const layout = (source) => ({ "layouts/application.html.erb": source });
const slow = {
  "views/posts/_slow.html.erb": '<% await sleep(ms); contentFor("r", text, { flush: localAssigns.flush }) %>',
};

test("a read in the page waits for earlier writers, and does not see later ones", async () => {
  const source =
    '<%= render("slow", { ms: 8, text: "a" }) %><%= yield("r") %><%= render("slow", { ms: 0, text: "b" }) %>';
  expect(await renderErb(source, { sleep }, { ...slow, ...layout('<%= yield %>|<%= yield("r") %>') })).toBe(
    "a|ab",
  );
});

test("flush drops what comes before it in the document, not in time", async () => {
  const source =
    '<%= render("slow", { ms: 8, text: "a" }) %><%= render("slow", { ms: 3, text: "b", flush: true }) %><% contentFor("r", "c") %>';
  expect(await renderErb(source, { sleep }, { ...slow, ...layout('<%= yield("r") %>') })).toBe("bc");
});

test("provide closes a region in document order too", async () => {
  const files = { ...slow, ...layout('<%= yield("r") %>') };
  const write = '<%= render("slow", { ms: 3, text: "a" }) %>';
  expect(await renderErb(`${write}<% provide("r", "b") %>`, { sleep }, files)).toBe("ab");
  expect((await failureOf(renderErb(`<% provide("r", "b") %>${write}`, { sleep }, files))).code).toBe(
    "AV_REGION_CLOSED",
  );
});

test("a promise or an async block that gives nothing leaves a region empty", async () => {
  const source =
    '<% provide("a", sleep(2)); provide("b", sleep(2, "<")); contentFor("c", async () => { await sleep(2) %> <% }) %>';
  const files = layout(
    '<%= yield("a") ?? "none" %>,<%= yield("b") %>,<%= hasContentFor("c") %>,<%= contentFor("c") ?? "blank" %>',
  );
  expect(await renderErb(source, { sleep }, files)).toBe("none,&lt;,false,blank");
});

test("an async helper writes at the place of its call", async () => {
  const helpers = {
    async later(text) {
      await sleep(3);
      this.contentFor("r", text);
    },
  };
  const source = '<% later("a"); contentFor("r", "b") %>';
  expect(await renderErb(source, {}, layout('<%= yield("r") %>'), { helpers })).toBe("ab");
});

test("yield works in a layout's blocks and partials", async () => {
  const files = {
    ...layout(
      '<% ["r"].forEach((name) => { %><%= yield(name) %><%= yield %><% }) %><%= render("layouts/foot") %>',
    ),
    "layouts/_foot.html.erb": '<%= yield("r") %><%= yield %>',
  };
  expect(await renderErb('<% provide("r", "R") %>P', {}, files)).toBe("RPRP");
});

test("a region may have any name", async () => {
  const source =
    '<% contentFor("__proto__", "a") %><%= yield("__proto__") %><%= hasContentFor("constructor") %>';
  expect(await renderErb(source)).toBe("afalse");
});

test.each([
  ["async blocks", "for (const ms of [9, 1]) xml.a(async () => { await sleep(ms); note(ms); });"],
  [
    "$each on a slow source",
    "xml.$each((async function* () { yield await sleep(9, 9); yield 1; })(), note);",
  ],
  ["$each with an async block", "xml.$each([9, 1], async (ms) => note(await sleep(ms, ms)));"],
])("a builder's writes from %s keep document order", async (_name, code) => {
  const body = `const { sleep } = data, note = (n) => view.contentFor("r", n);\n${code}\nnote("z");`;
  expect(await renderBuilder(body, { sleep }, { "layouts/application.xml.erb": '<%= yield("r") %>' })).toBe(
    "91z",
  );
});

test.each(["view.yield();", 'view.render("item");'])("a builder that drops %s is refused", async (code) => {
  expect(await failureOf(renderBuilder(code))).toMatchObject({ code: "AV_TEMPLATE_SYNTAX", line: 2 });
});

test("a block that reads what it has started to write must be async", async () => {
  const source = (kind) =>
    `<% [1].forEach(${kind} () => { %><%= render("slow", { ms: 2, text: "a" }) %><%= yield("r") %><% }) %>`;
  expect(await renderErb(source("async"), { sleep }, slow)).toBe("a");
  await expect(renderErb(source(""), { sleep }, slow)).rejects.toThrow("make that block async");
});
