import dayjs from "dayjs";
import { asModel, parseForm } from "fastify-action-view";
import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { z } from "zod";
import { spyOnWarnings } from "../../support/warnings.ts";
import { fields, print } from "../print.ts";
import { fieldsIn } from "./submit.ts";

const sent = async (calls, model, form) =>
  Object.fromEntries(fieldsIn(await fields(calls, { model, ...form })));
const time = Date.UTC(2024, 2, 5, 10);

test.each([time, dayjs(time), DateTime.fromMillis(time)])("date controls show %s", async (at) => {
  expect(await sent('f.datetimeField("at"), f.dateSelect("at")', { at })).toEqual({
    "post[at]": "2024-03-05T10:00:00",
    "post[at(1i)]": "2024",
    "post[at(2i)]": "3",
    "post[at(3i)]": "5",
  });
});

test.each([
  [0, 'f.select("on", [["Yes", true], ["No", false]])', "false"],
  [false, 'f.select("on", [["Yes", 1], ["No", 0]])', "0"],
  [1n, 'f.radioButton("on", true), f.radioButton("on", false)', "true"],
  [0, 'f.collectionRadioButtons("on", [true, false], String, String)', "false"],
  [1, 'f.checkbox("on", null, "true", "false")', "true"],
])("%s chooses its boolean in %s", async (on, calls, value) => {
  expect(await sent(calls, { on })).toEqual({ "post[on]": value });
});

test("a date-only column keeps its day, in a zone behind UTC too", async () => {
  const form = { model: { due: new Date("2024-03-05") } };
  const html = await fields(
    'f.dateField("due"), f.dateSelect("due")',
    form,
    {},
    { timeZone: "America/Lima" },
  );
  const values = fieldsIn(html).map(([, value]) => value);
  expect(values).toEqual(["2024-03-05", "2024", "3", "5"]);
  const { data } = await parseForm(
    z.object({ due: z.date() }),
    { due: values[0] },
    { timeZone: "America/Lima" },
  );
  expect(data).toEqual(form.model);
});

test("fieldsFor numbers the items that it is given one by one, and refuses a clash that it cannot number", async () => {
  const rows = [{ id: 1, a: "x" }, { a: "y" }];
  const calls = (list) => `${list}.map((row) => f.fieldsFor("rows", row, (g) => g.textField("a")))`;
  const expected = { "post[rows][0][a]": "x", "post[rows][0][id]": "1", "post[rows][1][a]": "y" };
  expect(await sent(calls("f.object.rows.toReversed()"), { rows })).toEqual(expected);
  expect(await sent(calls("structuredClone(f.object.rows)"), { rows })).toEqual(expected);
  await expect(sent(calls("f.object.others"), { others: rows })).rejects.toThrow("post[rows][a]");
});

test("a row sends the columns of its own key", async () => {
  const rows = [{ _id: "a1" }, asModel("step", { rank: 4, step_id: 4 }, { key: "step_id" })];
  expect(await sent('f.fieldsFor("rows", () => "")', { rows })).toEqual({
    "post[rows][0][_id]": "a1",
    "post[rows][1][step_id]": "4",
  });
});

test.each([
  'submitTag("Go", { formmethod: "DELETE" })',
  'buttonTag("Go", { formMethod: "delete" })',
  'buttonTo("Go", "/", { formmethod: "delete" })',
])("%s sends its verb as _method", async (call) => {
  const button = /<button.*>Go<\/button>/.exec(await print(call))[0];
  for (const part of [' formmethod="post"', ' name="_method"', ' value="delete"'])
    expect(button).toContain(part);
});

test.each([
  ['buttonTag("Go", { formmethod: "delete", name: "a" })', "hidden field"],
  ['buttonTag("Go", { formmethod: "remove" })', "formmethod"],
  ['imageSubmitTag("/a.png", { formmethod: "put" })', "buttonTag"],
  ['checkBoxTag("a", "1", { checked: true, onfocus: "go()" })', "fourth"],
])("%s is refused", async (call, advice) => {
  await expect(print(call)).rejects.toThrow(advice);
});

test.each([
  ['fieldName("post", "tags", "name", { index: 0, multiple: true })', "post[0][tags][name][]"],
  ['fieldId("post[owner]", "city", "hint", { namespace: "n" })', "n_post_owner_city_hint"],
  ['formWith({ url: "/", html: { id: "a" } }, (f) => f.fieldsFor("b", (g) => g.id))', ">a</form>"],
  ['textareaTag("a")', "<textarea"],
  ['checkboxTag("a", "y", { checked: true })', 'checked="checked"'],
  ['numberFieldTag("a", 1, { in: [1, 9] })', 'value="1" min="1" max="9"'],
  [
    'formWith({ scope: "a", url: "/" }, (f) => f.textField("b", { index: 2 }))',
    'name="a[2][b]" id="a_2_b" />',
  ],
  ['buttonTo("Go", "/", { remote: true, form_class: "x" })', '<form class="x" data-remote="true"'],
  ['selectTag("a", [], { include_blank: "Any" })', 'id="a"><option value="">Any'],
  [
    "weekdayOptionsForSelect(0, { indexAsValue: true })",
    'Saturday</option>\n<option value="0" selected="selected">Sunday',
  ],
  [
    'weekdaySelect("a", "b", { dayFormat: "abbrDayNames", beginningOfWeek: "sunday" })',
    'id="a_b"><option value="Sun">',
  ],
  [
    'timeZoneSelect("a", "b", /Paris/, { default: "UTC", zones: ["UTC", "Europe/Paris"] })',
    'Paris</option>\n<option value="" disabled="disabled">-------------</option>\n<option value="UTC" selected',
  ],
  ['timeZoneOptionsForSelect("Asia/Kolkata")', 'selected="selected">(GMT+05:30) Asia/Kolkata'],
])("%s", async (call, expected) => {
  expect(await print(call)).toContain(expected);
});

test("an option of Rails that has no effect is left out, with one warning", async () => {
  const warn = spyOnWarnings();
  const call = 'f.select("a", [], {}, { includeBlank: true })';
  expect(await fields(`${call}, ${call}`)).not.toMatch(/includeBlank/i);
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining("before its attributes"), { code: "AV_RAILS_OPTION" }],
  ]);
});
