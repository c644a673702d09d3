import { once } from "node:events";
import { createWriteStream, readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { createHtml, createXml } from "fastify-action-view/xml";
import { expect, test } from "vitest";
import { failureOf, gate, writeProject } from "../support/project.ts";
import { counted, slowly, turns, xmlOf } from "./parse.ts";

const ROWS = 40_000;
const writeRows = (xml, rows) =>
  xml.rows(() => xml.$each(rows, (id) => xml.row({ id }, () => xml.name("é<"))));
const ALL_ROWS = xmlOf((xml) => writeRows(xml, counted(ROWS)), { indent: 2 });

test("a function gets a long document in pieces, with no need to wait", () => {
  const pieces = [];
  expect(
    writeRows(createXml({ indent: 2, target: (piece) => pieces.push(piece) }), counted(ROWS)),
  ).toBeUndefined();
  expect(pieces.join("")).toBe(ALL_ROWS);
  expect(Math.max(...pieces.map((piece) => piece.length))).toBeLessThan(30_000);
});

test("$each waits for a stream that is not read, and then gives it the same bytes", async () => {
  const [rows, target] = [counted(ROWS), new PassThrough({ highWaterMark: 16_384 })];
  const xml = createXml({ indent: 2, target });
  writeRows(xml, rows);
  await turns(30);
  expect(rows.taken).toBeLessThan(3000);
  const read = text(target);
  await xml.$done();
  target.end();
  expect(await read).toBe(ALL_ROWS);
});

test("a function that gives a promise is called once at a time, and sets the pace", async () => {
  const [rows, first, pieces] = [counted(ROWS), gate(), []];
  const xml = createXml({ indent: 2, target: async (piece) => pieces.push(piece) && first.promise });
  writeRows(xml, rows);
  await turns(30);
  expect(pieces).toHaveLength(1);
  expect(rows.taken).toBeLessThan(3000);
  first.open();
  await xml.$done();
  expect(pieces.join("")).toBe(ALL_ROWS);
});

test("a loop behind a slow block waits its turn", async () => {
  const [rows, slow, pieces] = [counted(ROWS), gate(), []];
  const xml = createXml({ indent: 2, target: (piece) => pieces.push(piece) });
  xml.first(slow.promise);
  writeRows(xml, rows);
  await turns(30);
  expect(pieces).toEqual(["<first>"]);
  expect(rows.taken).toBeLessThan(3000);
  slow.open("t");
  await xml.$done();
  expect(pieces.join("")).toBe(`<first>t</first>\n${ALL_ROWS}`);
});

test("a file that is ended right after plain calls is whole", async () => {
  const path = join(writeProject(), "rows.xml");
  const target = createWriteStream(path);
  const xml = createXml({ target });
  xml.rows(() => {
    for (const id of counted(ROWS)) xml.row(id);
  });
  await once(target.end(), "finish");
  expect(readFileSync(path, "utf8")).toMatch(/^<rows><row>0<.*>39999<\/row><\/rows>$/);
});

test("rows of a slow source leave before the source ends", async () => {
  const [last, pieces] = [gate(), []];
  const xml = createXml({ target: (piece) => pieces.push(piece) });
  const done = xml.rows(() => xml.$each(slowly([1, last.promise]), (n) => xml.row(n)));
  await turns(10);
  expect(pieces.join("")).toBe("<rows><row>1</row>");
  last.open(2);
  await done;
  expect(pieces.join("")).toBe("<rows><row>1</row><row>2</row></rows>");
});

test.each([
  ["fails", new Error("disk full"), "disk full"],
  ["closes", undefined, "closed before the document was finished"],
])("when the stream %s, the source is closed and $done says why", async (_name, error, message) => {
  const [rows, target] = [counted(ROWS), new Writable({ write() {} })];
  const xml = createXml({ target });
  writeRows(xml, rows);
  target.destroy(error);
  expect((await failureOf(xml.$done())).message).toContain(message);
  expect(rows.closed).toBe(true);
  expect(rows.taken).toBeLessThan(3000);
});

test("a block that fails stops the document and the loops behind it", async () => {
  const [rows, pieces] = [counted(ROWS), []];
  const xml = createXml({ target: (piece) => pieces.push(piece) });
  xml.a(async () => Promise.reject(new Error("no data")));
  writeRows(xml, rows);
  expect((await failureOf(xml.$done())).message).toBe("no data");
  expect(pieces.join("")).not.toContain("rows");
  expect(rows.closed).toBe(true);
});

test("another builder is written to at its current place, under the rules of both", () => {
  const xml = createXml({ indent: 2, accept: ["list", "item"] });
  const inner = createXml({ target: xml, alias: { entry: "item" } });
  xml.list(() => inner.entry("a"));
  expect(xml.$target()).toBe("<list>\n  <item>a</item>\n</list>\n");
  expect(() => xml.list(() => inner.other())).toThrow("/list/other");
  expect(() => xml.entry()).toThrow("not allowed");
});

test.each([
  [() => createXml({ target: "out.xml" }), "must be a writable stream"],
  [() => createXml({ target: createXml(), indent: 2 }), "Leave out indent"],
  [() => createHtml({ target: createXml() }), "each other's target"],
  [() => createXml({ target() {} }).$target(), "no text to give"],
  [() => createXml({ target: new PassThrough().end() }).a(), "was closed"],
])("explains a mistake with a target: %#", (act, message) => {
  expect(act).toThrow(message);
});
