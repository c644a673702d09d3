import { expect, onTestFinished, test, vi } from "vitest";
import { failureOf, renderErb } from "../../support/project.ts";
import { print } from "../print.ts";

const at = new Date("2024-03-05T23:30:00Z");

test("the helper's time zone beats the render's, which beats the engine's, which beats UTC", async () => {
  const settings = { timeZone: "Europe/Paris" };
  const expression = 'l(at, { format: "%d %R" })';
  expect(await print(expression, { at })).toBe("05 23:30");
  expect(await print(expression, { at }, { settings })).toBe("06 00:30");
  expect(await print(expression, { at }, { settings, timeZone: "Asia/Tokyo" })).toBe("06 08:30");
  expect(await print('l(at, { format: "%R", timeZone: "UTC" })', { at }, { timeZone: "Asia/Tokyo" })).toBe(
    "23:30",
  );
});

test("the server's own time zone never matters", async () => {
  vi.stubEnv("TZ", "Pacific/Auckland");
  onTestFinished(() => vi.unstubAllEnvs());
  expect(await print('l("2024-03-05T08:00")')).toBe("Tue, 05 Mar 2024 08:00:00 +0000");
});

test.each([
  ["2024-03-05", "2024-03-05"],
  ["2024-03-05 08:00:00+01", "2024-03-05T02:00:00-05:00"],
  ["2024-07-05T08:00", "2024-07-05T08:00:00-04:00"],
  ["2024-03-10T02:30", "2024-03-10T03:30:00-04:00"],
  ["2024-11-03T01:30", "2024-11-03T01:30:00-04:00"],
  [0, "1969-12-31T19:00:00-05:00"],
  [{ toJSON: () => "2024-03-05T08:00:00+01:00[Europe/Paris]" }, "2024-03-05T02:00:00-05:00"],
])("in New York, %j is %s", async (time, datetime) => {
  const html = await print('timeTag(time, "x")', { time }, { timeZone: "America/New_York" });
  expect(html).toBe(`<time datetime="${datetime}">x</time>`);
});

test.each([
  ["de", 'l(at, { format: "long", dateOnly: true })', "5. März 2024"],
  ["de", 'l(at, { format: "short" })', "05.03.24, 23:30"],
  ["en-GB", 'l(at, { format: "long", dateOnly: true })', "5 March 2024"],
  ["en-US", 'l(at, { format: "long", dateOnly: true })', "March 05, 2024"],
  ["pl", 'l(at, { format: "%-d %B" }) + ", " + l(at, { format: "%B" })', "5 marca, marzec"],
  ["ja", 'l(at, { format: "%B%-d日" })', "3月5日"],
  ["fr", 'l(at, { format: { weekday: "long" } })', "mardi"],
  ["fr", "distanceOfTimeInWords(0, 3 * 3600_000)", "3 heures"],
  ["fr", "distanceOfTimeInWords(0, 1000)", "&lt; 1 minute"],
])("in %s, %s", async (locale, expression, expected) => {
  expect((await print(expression, { at }, { locale })).replace(/\s/g, " ")).toBe(expected);
});

test("the translations may give formats and the words for distances", async () => {
  const texts = { "date.formats.dotted": "%d.%m.", "datetime.distanceInWords.aboutXHours": "environ # h" };
  const i18n = (key, { count }) => texts[key]?.replace("#", count);
  const expression = '[l("2024-03-05", { format: "dotted" }), distanceOfTimeInWords(0, 2 * 3600_000)]';
  expect(await print(expression, {}, { locale: "fr", settings: { i18n } })).toBe("05.03.environ 2 h");
});

test("a library that answers a missing key with the key changes no date", async () => {
  expect(await print('l("2024-03-05")', {}, { settings: { i18n: (key) => key } })).toBe("2024-03-05");
});

test("timeAgoInWords measures from now", async () => {
  expect(await print("timeAgoInWords(Date.now() - 3 * 86_400_000)")).toBe("3 days");
});

test("timeTag takes an async block", async () => {
  const source =
    '<%= timeTag(at, { dateOnly: true, class: "a" }, async () => { %><b><%= await "<" %></b><% }) %>';
  expect(await renderErb(source, { at })).toBe('<time datetime="2024-03-05" class="a"><b>&lt;</b></time>');
});

test("l gives its default for null", async () => {
  expect(await print('l(null, { default: "never" })')).toBe("never");
});

test.each([
  ["l(null)", "needs a Date"],
  ['l("2024-02-30")', "needs a Date"],
  ['l("2024-02-03T25:00", { timeZone: "Asia/Tokyo" })', "needs a Date"],
  ['timeAgoInWords("yesterday")', "timeAgoInWords needs a Date"],
  ["timeTag(new Date(NaN))", "Invalid Date"],
  ['l(0, { format: "tiny" })', 'no time format "tiny"'],
  ['l(0, { format: { month: "tiny" } })', "cannot be written with"],
  ['l(0, { timeZone: "Mars/Olympus" })', "is not a time zone"],
])("%s says what is wrong", async (expression, message) => {
  expect((await failureOf(print(expression))).message).toContain(message);
});
