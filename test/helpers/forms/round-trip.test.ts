import multipart from "@fastify/multipart";
import fc from "fast-check";
import Fastify from "fastify";
import actionView, { parseForm } from "fastify-action-view";
import * as v from "valibot";
import { describe, expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { writeProject } from "../../support/project.ts";
import { runs, sampleOf } from "../../support/sample.ts";
import { fieldsIn, post } from "./submit.ts";

const FORM = `<%= formWith({ model: issue, scope: "issue", url: "/", method: "post", errors: assigns.errors }, (f) => [
  f.textField("title"), f.textarea("body"), f.textField("note"), f.numberField("points"), f.numberField("cost"),
  f.checkbox("open"), f.checkbox("pinned", { includeHidden: false }),
  f.select("urgent", [["Yes", true], ["No", false]], { includeBlank: true }),
  ["low", "high"].map((level) => f.radioButton("level", level)),
  f.collectionCheckboxes("labels", [1, 2, 3], (id) => id, String),
  f.select("teams", ["a", "b"], { multiple: true }),
  f.select("vat", [0, 7.5, 20]), f.select("paid", [["No", false], ["Yes", true]]), f.hiddenField("tags"),
  f.fieldsFor("gift", (gift) => [gift.textField("to"), gift.checkbox("wrapped")]), f.dateField("seen"),
  f.dateField("due"), f.datetimeField("at", { step: "any" }),
  f.dateSelect("born", { includeBlank: true, startYear: 2020, endYear: 2025 }),
  f.fieldsFor("owner", (owner) => owner.textField("name")),
  f.rows("steps", (step) => [
    step.textField("text"), step.checkbox("done"), step.errorMessageOn("hours"), step.numberField("hours"),
    step.rows("links", (link) => link.textField("url")),
  ]),
]) %>`;

const ZOD = z.strictObject({
  title: z.string(),
  body: z.string(),
  note: z.string().optional(),
  points: z.int(),
  cost: z.number().nullable(),
  open: z.boolean(),
  pinned: z.boolean(),
  vat: z.number(),
  paid: z.literal([0, 1]),
  tags: z.array(z.string()),
  gift: z.object({ to: z.string().min(1), wrapped: z.boolean() }).nullable(),
  seen: z.number(),
  urgent: z.boolean().nullable(),
  level: z.enum(["low", "high"]).nullable(),
  labels: z.array(z.number()),
  teams: z.array(z.enum(["a", "b"])),
  due: z.iso.date().nullable(),
  at: z.date(),
  born: z.iso.date().optional(),
  owner: z.object({ name: z.string() }).nullable(),
  steps: z.array(
    z.object({
      id: z.number().optional(),
      text: z.string(),
      done: z.boolean(),
      hours: z.number(),
      links: z.array(z.object({ url: z.string() })),
    }),
  ),
});

const day = v.pipe(v.string(), v.isoDate());
const VALIBOT = v.strictObject({
  title: v.string(),
  body: v.string(),
  note: v.optional(v.string()),
  points: v.pipe(v.number(), v.integer()),
  cost: v.nullable(v.number()),
  open: v.boolean(),
  pinned: v.boolean(),
  vat: v.number(),
  paid: v.picklist([0, 1]),
  tags: v.array(v.string()),
  gift: v.nullable(v.object({ to: v.pipe(v.string(), v.minLength(1)), wrapped: v.boolean() })),
  seen: v.number(),
  urgent: v.nullable(v.boolean()),
  level: v.nullable(v.picklist(["low", "high"])),
  labels: v.array(v.number()),
  teams: v.array(v.picklist(["a", "b"])),
  due: v.nullable(day),
  at: v.date(),
  born: v.optional(day),
  owner: v.nullable(v.object({ name: v.string() })),
  steps: v.array(
    v.object({
      id: v.optional(v.number()),
      text: v.string(),
      done: v.boolean(),
      hours: v.number(),
      links: v.array(v.object({ url: v.string() })),
    }),
  ),
});

const JSON_SCHEMA = z.toJSONSchema(z.object({ issue: ZOD.extend({ at: z.iso.datetime() }) }), {
  target: "draft-7",
});

const unit = fc.constantFrom(..."a0 <>&\"'=+%[]é😀");
const text = (minLength = 0) => fc.string({ unit, minLength, maxLength: 6 });
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const days = fc
  .integer({ min: 18_300, max: 20_400 })
  .map((count) => new Date(count * 86_400_000).toISOString().slice(0, 10));
const between = (from, to) => fc.date({ min: new Date(from), max: new Date(to), noInvalidDate: true });
const always = (fields, ...optional) =>
  fc.record(fields, {
    requiredKeys: Object.keys(fields).filter((name) => !optional.includes(name)),
    noNullPrototype: true,
  });

const ISSUE = always(
  {
    title: text(),
    body: fc.array(text()).map((lines) => lines.join("\n")),
    note: text(1),
    points: fc.integer(),
    cost: fc.option(number, { freq: 2 }),
    open: fc.boolean(),
    pinned: fc.boolean(),
    urgent: fc.constantFrom(true, false, null),
    level: fc.constantFrom("low", "high", null),
    labels: fc.subarray([1, 2, 3]),
    teams: fc.subarray(["a", "b"]),
    due: fc.option(days, { freq: 2 }),
    vat: fc.constantFrom(0, 7.5, 20),
    paid: fc.constantFrom(0, 1),
    tags: fc.array(text(), { maxLength: 3 }),
    gift: fc.option(always({ to: text(1), wrapped: fc.boolean() }), { freq: 2 }),
    seen: days.map(Date.parse),
    // The second range is the hour that the autumn repeats, in both of its passes.
    at: fc.oneof(between("2024-01-01", "2025-01-01"), between("2024-11-03T05:00Z", "2024-11-03T07:00Z")),
    born: days,
    owner: fc.option(always({ name: text(1) }), { freq: 2 }),
    steps: fc.uniqueArray(
      always(
        {
          id: fc.nat(),
          text: text(),
          done: fc.boolean(),
          hours: number,
          links: fc.array(always({ url: text() }), { maxLength: 2 }),
        },
        "id",
      ),
      { maxLength: 12, selector: (step) => step.id ?? step },
    ),
  },
  "note",
  "born",
);

/** An app whose route parses the form, and shows it again over `stored.issue` if it has errors. */
async function appFor(schema, attachFieldsToBody) {
  const stored = {};
  const app = Fastify({ ajv: { customOptions: { allErrors: true } } });
  onTestFinished(() => app.close());
  if (attachFieldsToBody) await app.register(multipart, { attachFieldsToBody });
  const root = writeProject({ "views/form.html.erb": FORM });
  await app.register(actionView, { views: `${root}/views`, reload: false, timeZone: "America/New_York" });
  const isJson = schema === JSON_SCHEMA;
  const options = {
    config: { forms: true },
    attachValidation: true,
    ...(isJson && { schema: { body: schema } }),
  };
  app.post("/", options, async (request, reply) => {
    const { data, errors } = isJson
      ? {
          data: {
            ...request.body.issue,
            at: new Date(request.body.issue.at),
            body: request.body.issue.body.replaceAll("\r\n", "\n"),
          },
          errors: request.validationError,
        }
      : await parseForm(schema, request.body.issue);
    if (errors) return reply.render("form", { issue: stored.issue, errors }, { status: 422 });
    stored.issue = data;
    return "Saved";
  });
  await app.ready();
  return {
    stored,
    fieldsOf: async (issue) => fieldsIn(await app.views.render("form", { issue })),
    submit: (fields) => post(app, "/", fields, { multipart: Boolean(attachFieldsToBody) }),
  };
}

const SET_UPS = [
  ["Zod", "urlencoded", ZOD, false],
  ["Zod", "multipart keyValues", ZOD, "keyValues"],
  ["Zod", "multipart parts", ZOD, true],
  ["Valibot", "multipart keyValues", VALIBOT, "keyValues"],
  ["Valibot", "urlencoded", VALIBOT, false],
  ["Valibot", "multipart parts", VALIBOT, true],
  ["JSON Schema", "multipart parts", JSON_SCHEMA, true],
  ["JSON Schema", "urlencoded", JSON_SCHEMA, false],
  ["JSON Schema", "multipart keyValues", JSON_SCHEMA, "keyValues"],
];

describe.each(sampleOf(3, SET_UPS))("%s, %s", (_library, _encoding, schema, mode) => {
  test("any record comes back equal", async () => {
    const { stored, fieldsOf, submit } = await appFor(schema, mode);
    const property = fc.asyncProperty(ISSUE, async (issue) => {
      // A driver gives a decimal column as text.
      const row = { ...issue, vat: issue.vat.toFixed(2) };
      expect((await submit(await fieldsOf(row))).body).toBe("Saved");
      expect(stored.issue).toStrictEqual(issue);
    });
    await fc.assert(property, { seed: 15, numRuns: runs(60) });
  });

  test("a form that fails shows all that was typed, with the rows that were added and removed", async () => {
    const { stored, fieldsOf, submit } = await appFor(schema, mode);
    const property = fc.asyncProperty(ISSUE, ISSUE, async (old, edited) => {
      stored.issue = old;
      const last = edited.steps.length;
      const typed = await fieldsOf({ ...edited, steps: [...edited.steps, { text: "new", hours: "many" }] });
      // Rows that are added and removed in a browser leave gaps between their keys.
      const gaps = typed.map(([name, value]) => [
        name.replace(/\[(\d+)\]/g, (_, at) => `[${at * 3 + 1}]`),
        value,
      ]);
      const { statusCode, body } = await submit(gaps);
      expect(statusCode).toBe(422);
      expect(fieldsIn(body)).toEqual(typed);
      expect([...new Set(body.match(/id="\w+_error"/g))]).toEqual([`id="issue_steps_${last}_hours_error"`]);
    });
    await fc.assert(property, { seed: 15, numRuns: runs(40) });
  });
});
