import fc from "fast-check";
import { expect, test } from "vitest";
import { patternOf, phraseFinder } from "../../../src/helpers/text/prose/phrases.ts";

const found = (text, phrases) => phraseFinder(phrases)(text).map(({ start, end }) => [start, end]);

test("many words match where one pattern of their alternatives would", () => {
  const unit = fc.constantFrom(..."aAbsSſßẞiIıİσςΣяЯ.😀𐐀𐐨", "\ud83d", "\ude00");
  const words = fc.array(fc.string({ unit, minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 12 });
  const agrees = (text, phrases) => {
    const either = new RegExp(phrases.map((phrase) => patternOf(phrase).source).join("|"), "giu");
    const expected = Array.from(text.matchAll(either), ({ index, 0: match }) => [
      index,
      index + match.length,
    ]);
    expect(found(text, phrases)).toEqual(expected);
  };
  fc.assert(fc.property(fc.string({ unit, maxLength: 60, size: "max" }), words, agrees), {
    seed: 17,
    numRuns: 300,
  });
});

test("a word that overlaps a match is found again after it", () => {
  expect(found("baaa", ["ba", "aa"])).toEqual([
    [0, 2],
    [2, 4],
  ]);
});

test("of a word and a pattern that start together, the earlier in the list wins", () => {
  expect(found("cakes", ["cake", /cakes/])).toEqual([[0, 4]]);
  expect(found("cakes", [/cakes/, "cake"])).toEqual([[0, 5]]);
});
