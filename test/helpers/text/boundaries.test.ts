import fc from "fast-check";
import { expect, test } from "vitest";
import { lastCharactersOf, widenerOf } from "../../../src/helpers/text/prose/boundaries.ts";
import { charactersOf } from "../../../src/helpers/text/prose/characters.ts";
import { renderErb } from "../../support/project.ts";
import { runs } from "../../support/sample.ts";

const PIECES = [
  "a",
  "plain run",
  "я",
  "’",
  " ",
  "\r",
  "\n",
  "\u0301",
  "\u200d",
  "👩",
  "🇳",
  "\u0600",
  "한",
  "\u11a8",
  "❤",
  "\ufe0f",
];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: "max" }).map((all) => all.join(""));

test("looking at a part of a text finds the same characters as segmenting all of it", () => {
  const segmenter = new Intl.Segmenter("en");
  const same = fc.property(texts, fc.nat(12), (text, most) => {
    const segments = [...segmenter.segment(text)];
    const last = segments.slice(Math.max(0, segments.length - most));
    expect(lastCharactersOf(text, most)).toEqual(last.map(({ segment }) => segment));
    expect(charactersOf(text, most * 4)).toEqual(segments.slice(0, most * 4).map(({ segment }) => segment));
    const starts = [...segments.map(({ index }) => index), text.length];
    const offsets = Array.from({ length: text.length + 1 }, (_, at) => at);
    const widen = widenerOf(text);
    expect(offsets.map((at) => widen(at, at))).toEqual(
      offsets.map((at) => [starts.findLast((each) => each <= at), starts.find((each) => each >= at)]),
    );
  });
  fc.assert(same, { seed: 1, numRuns: runs(1000) });
});

test("highlight marks a term once, however often and in whatever case the query has it", async () => {
  const data = { query: ["ЁЖ", "ёж", "ёж", "none", "a&b", "ёжик"] };
  expect(await renderErb('<%= highlight("Ёжик <b>a&amp;b</b>", query) %>', data)).toBe(
    "<mark>Ёж</mark>ик <b><mark>a&amp;b</mark></b>",
  );
});

test("excerpt takes a phrase of any length, in any case", async () => {
  const long = "Ёж.".repeat(10_000);
  const source = '<%= excerpt(text, query, { radius: 1 }) ?? "none" %>';
  expect(await renderErb(source, { text: "some text", query: long })).toBe("none");
  expect(await renderErb(source, { text: `ab${long}cd`, query: long.toLowerCase() })).toBe(`...b${long}c...`);
});
