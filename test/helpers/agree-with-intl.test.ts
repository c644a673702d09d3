// The helpers compute or remember what `Date` and `Intl` are slow to tell. These tests ask both.
import fc from "fast-check";
import { expect, test } from "vitest";
import { isOneUnitEach } from "../../src/helpers/text/prose/characters.ts";
import { runs, sampleOf } from "../support/sample.ts";
import { viewFor } from "./print.ts";

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 17, numRuns: runs(1000) });

test("the fields of a time are those of Date, in any year", async () => {
  const view = await viewFor();
  check(fc.date({ noInvalidDate: true }), (date) => {
    const day = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCDay()];
    const time = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds(), date.getUTCMilliseconds()];
    expect(view.l(date, { format: "%-Y %-m %-d %w %-H %-M %-S %-L" })).toBe([...day, ...time].join(" "));
  });
});

test("a time is right on each side of a change of the clocks, in each zone", async () => {
  const view = await viewFor();
  const zones = ["Europe/Paris", "America/New_York", "Australia/Lord_Howe"];
  const formats = zones.map(
    (timeZone) => new Intl.DateTimeFormat("en-GB", { timeZone, timeStyle: "medium" }),
  );
  const changes = ["2024-03-31T01:00Z", "2024-11-03T06:00Z", "2024-04-06T15:00Z"].map(Date.parse);
  for (const time of changes.flatMap((change) => [-86_400_000, -1, 0, 86_400_000].map((by) => change + by))) {
    const shown = zones.map((timeZone) => view.l(time, { format: "%T", timeZone }));
    expect(shown).toEqual(formats.map((format) => format.format(time)));
  }
});

test("a name of a month or a day is that of the locale of each call", async () => {
  const view = await viewFor();
  const names = ["de", "fr", "en", "de"].map((locale) => view.l("2024-03-05", { format: "%A %B", locale }));
  expect(names).toEqual(["Dienstag März", "mardi mars", "Tuesday March", "Dienstag März"]);
});

test("a number is rounded, grouped and spelled as Intl does it", async () => {
  const view = await viewFor();
  const modes = {
    halfUp: "halfExpand",
    halfDown: "halfTrunc",
    halfEven: "halfEven",
    up: "expand",
    floor: "floor",
  };
  const amounts = fc.stringMatching(/^-?[1-9][0-9]{0,20}\.[059]{1,5}$/);
  const locales = fc.constantFrom("en", "de", "es", "hi-IN", "ar-EG", "ff-Adlm");
  check(
    amounts,
    locales,
    fc.constantFrom(...Object.keys(modes)),
    fc.nat(4),
    (amount, locale, roundMode, precision) => {
      const digits = { minimumFractionDigits: precision, maximumFractionDigits: precision };
      const expected = new Intl.NumberFormat(locale, { ...digits, roundingMode: modes[roundMode] }).format(
        amount,
      );
      expect(
        view.numberToCurrency(amount, { locale, precision, roundMode, format: "%n", negativeFormat: "%n" }),
      ).toBe(expected.replace(/^\u061c?-/, ""));
    },
  );
});

test("a code unit that is taken for a whole character joins neither itself nor a letter", () => {
  const segmenter = new Intl.Segmenter("en");
  const units = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter(isOneUnitEach);
  expect(units).toEqual(expect.arrayContaining(["я", "東", "“"]));
  const joins = (unit) => [...segmenter.segment(`a${unit}${unit}a`)].length !== 4;
  expect(sampleOf(500, units).filter(joins)).toEqual([]);
});
