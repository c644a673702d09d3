import fc from "fast-check";
import { expect, test } from "vitest";
import { failureOf } from "../../support/project.ts";
import { runs } from "../../support/sample.ts";
import { print, viewFor } from "../print.ts";

const plainSpaces = (text) => text.replace(/\s/g, " ");

test.each([
  ["numberToCurrency(12345678901234567890n)", "$12,345,678,901,234,567,890.00"],
  ['numberToCurrency({ toString: () => "0.125" })', "$0.13"],
  ["numberToCurrency(-0.004)", "$0.00"],
  ['numberToCurrency(1234.5, { currency: "JPY" })', "¥1,235"],
  ['numberToCurrency(1, { unit: "$&%n" })', "$&amp;%n1.00"],
  ['numberToCurrency("<x>", { unit: raw("&pound;") })', "&pound;&lt;x&gt;"],
  ["numberToCurrency(1, { precision: undefined })", "$1.00"],
  ['numberToCurrency(null) ?? "none"', "none"],
  ["numberWithDelimiter(1e21)", "1,000,000,000,000,000,000,000"],
  ["numberWithPrecision(1.5e-7, { precision: 8 })", "0.00000015"],
  ["numberWithPrecision(1250, { precision: -2 })", "1300"],
  ['numberWithPrecision("1e999999999")', "1e999999999"],
  ["numberWithPrecision(NaN)", "NaN"],
  ["numberToHumanSize(2n ** 70n)", "1 ZB"],
  ["numberToHumanSize(-1536)", "-1.5 KB"],
  ["numberToPhone(5551234, { countryCode: 1 })", "+1-555-1234"],
])("%s", async (expression, expected) => expect(await print(expression)).toBe(expected));

test.each([
  ["de", "numberWithDelimiter(-1234567.05)", "-1.234.567,05"],
  ["de", 'numberWithDelimiter(1234.5, { locale: "en" })', "1,234.5"],
  ["de", 'numberWithDelimiter(1234.5, { delimiter: "_" })', "1_234,5"],
  ["de", "numberWithPrecision(-0.5)", "-0,500"],
  ["de", "numberToCurrency(-1234.5)", "-1.234,50 $"],
  ["pt_BR", 'numberToCurrency(1.005, { currency: "BRL" })', "R$ 1,01"],
  ["en-IN", "numberWithDelimiter(12345678)", "1,23,45,678"],
  ["en-GB", "numberToHuman(1234567)", "1.23 Million"],
  ["fr", "numberToPercentage(12.5, { precision: 1 })", "12,5 %"],
  ["tr", "numberToPercentage(12, { precision: 0 })", "%12"],
  ["fr", "numberToHuman(2345678)", "2,35 millions"],
  ["de", "numberToHuman(-999999)", "-1 Million"],
  ["de", "numberToHuman(0.5)", "0,5"],
  ["ja", "numberToHuman(1234567)", "123万"],
  ["fr", "numberToHumanSize(1234567)", "1,18 Mo"],
  ["fr", "numberToHumanSize(2)", "2 octets"],
  ["ar-EG", "numberWithDelimiter(1234.05)", "١٬٢٣٤٫٠٥"],
])("in %s, %s", async (locale, expression, expected) => {
  expect(plainSpaces(await print(expression, {}, { locale }))).toBe(expected);
});

test("rounds and lays out any decimal as Intl does", async () => {
  const view = await viewFor();
  const modes = {
    halfUp: "halfExpand",
    halfDown: "halfTrunc",
    halfEven: "halfEven",
    up: "expand",
    down: "trunc",
    ceiling: "ceil",
    floor: "floor",
  };
  const property = fc.property(
    fc.bigInt(-(10n ** 22n), 10n ** 22n),
    fc.nat(24),
    fc.nat(6),
    fc.constantFrom(...Object.keys(modes)),
    fc.constantFrom("en", "de-CH", "es", "hi", "fa", "sv"),
    (digits, scale, precision, roundMode, locale) => {
      const number = `${digits}e-${scale}`;
      const options = {
        minimumFractionDigits: precision,
        maximumFractionDigits: precision,
        roundingMode: modes[roundMode],
        signDisplay: "negative",
        useGrouping: false,
      };
      expect(view.numberWithPrecision(number, { precision, roundMode, locale })).toBe(
        new Intl.NumberFormat(locale, options).format(number),
      );
    },
  );
  fc.assert(property, { seed: 7, numRuns: runs(500) });
});

test("no text as a locale makes a helper fail", async () => {
  const view = await viewFor();
  const texts = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.stringMatching(/^[a-z]{1,4}([-_][a-zA-Z0-9]{1,5}){0,3}$/),
  );
  const property = fc.property(texts, (locale) => {
    for (const helper of ["numberToCurrency", "numberToHuman", "numberToHumanSize", "l", "timeAgoInWords"]) {
      expect(view[helper](1234567, { locale })).not.toBe("");
    }
  });
  fc.assert(property, { seed: 7, numRuns: runs(300) });
});

test.each(["xx", "*", "en-US,en;q=0.9", "__proto__", "../fr"])(
  "the locale %s counts as English",
  async (locale) => {
    expect(await print("numberToCurrency(1234.5)", {}, { locale })).toBe("$1,234.50");
  },
);

test.each([
  ['numberToCurrency("x", { raise: true })', 'needs a number, but got "x"'],
  ['numberToPhone("x", { raise: true })', "needs a number"],
  ['numberToCurrency(1, { currency: "€" })', "not a currency code"],
  ["numberWithPrecision(1, { precision: 1e9 })", "from -100 to 100"],
  ['numberWithPrecision(1, { roundMode: "constructor" })', "not a roundMode"],
  ['numberToHuman(1, { units: { thousands: "k" } })', 'Did you mean "thousand"?'],
])("%s says what is wrong", async (expression, message) => {
  expect((await failureOf(print(expression))).message).toContain(message);
});
