import { expect, onTestFinished, test, vi } from "vitest";
import { failureOf } from "../../support/project.ts";
import { fields, print } from "../print.ts";

const selected = (html) => Array.from(html.matchAll(/selected="selected">(.*?)</g), ([, text]) => text);

test.each([
  ['optionsForSelect(new Map([["A", 1n], ["B", 2n]]), new Set([2]))', ["B"]],
  [
    'optionsFromCollectionForSelect([{ n: 1 }, { n: 2 }], "n", (row) => "<" + row.n, (row) => row.n > 1)',
    ["&lt;2"],
  ],
  ['selectDate("2024-03-05")', ["2024", "March", "5"]],
  ['selectDate("2024-03-05", { locale: "fr" })', ["5", "mars", "2024"]],
  ['selectDate("2024-03-05", { locale: "ja" })', ["2024", "3月", "5"]],
  ['selectDate("2024-03-05", { locale: "no such" })', ["2024", "March", "5"]],
  ["selectDate({ month: 3 }, { monthFormat: (n, name) => n + name })", ["3March"]],
  [
    'selectDate("2024-03-05", { yearFormat: (n) => n - 2000, dayFormat: (n) => n + "." })',
    ["24", "March", "5."],
  ],
  ['selectMonth("2", { useMonthNames: [..."abcdefghijkl"] })', ["b"]],
  ['selectTime("13:05", { ampm: true })', ["01 PM", "05"]],
  ["selectDate(null)", []],
])("%s selects %j", async (expression, texts) => {
  expect(selected(await print(expression))).toEqual(texts);
});

test("selectTag takes choices, and pending options", async () => {
  const html = '<select name="a" id="a"><option value="&lt;">&lt;</option></select>';
  expect(await print('selectTag("a", ["<"])')).toBe(html);
  expect(await print('selectTag("a", Promise.resolve(optionsForSelect(["<"])))')).toBe(html);
});

test("the selects show now by default, in the render's locale and time zone", async () => {
  vi.useFakeTimers({ now: new Date("2024-12-31T23:30:00Z"), toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers());
  const options = { locale: "de", timeZone: "Europe/Berlin" };
  expect(selected(await print("selectDatetime()", {}, options))).toEqual(["1", "Januar", "2025", "00", "30"]);
  expect(selected(await fields('f.dateSelect("at", { default: { day: 9 } })', {}, {}, options))).toEqual([
    "9",
    "Januar",
    "2025",
  ]);
});

test.each([
  ["selectYear(1, { startYear: 1, endYear: 2024 })", "AV_LIMIT", "maxYearsAllowed"],
  ["selectMinute(0, { minuteStep: 0 })", "AV_INVALID_ARGUMENT", "minuteStep"],
  ['selectDate("soon")', "AV_INVALID_ARGUMENT", "is not a date"],
  ['selectDate(null, { order: ["week"] })', "AV_INVALID_ARGUMENT", "order"],
  ["selectDate(null, { start_year: 1 })", "AV_INVALID_ARGUMENT", '"startYear"'],
  [
    'select("a", "b", [], { includeBlank: false }, { required: true })',
    "AV_INVALID_ARGUMENT",
    "blank option",
  ],
])("%s is refused", async (expression, code, message) => {
  const error = await failureOf(print(expression));
  expect(error.code).toBe(code);
  expect(error.message).toContain(message);
});
