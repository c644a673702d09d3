import { expect, test, vi } from "vitest";
import { memoize } from "../../src/support/memoize.ts";

// Each test makes a memo of its own, since those in the source were filled by whichever test ran before.

test.each([undefined, null, "", 0])("a new memo has no answer for %j, so a bad key is refused", (key) => {
  const memo = memoize(() => {
    throw new Error("refused");
  });
  expect(() => memo(key)).toThrow("refused");
  expect(() => memo(key)).toThrow("refused");
});

test("each key is computed once, the empty key and the empty answer included", () => {
  const compute = vi.fn((key) => key.toUpperCase());
  const keys = ["", "", "", "a", "a", "a", "b", "", "a"];
  expect(keys.map(memoize(compute))).toEqual(["", "", "", "A", "A", "A", "B", "", "A"]);
  expect(compute.mock.calls).toEqual([[""], ["a"], ["b"]]);
});
