import { parseForm } from "fastify-action-view";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { sampleOf } from "../../support/sample.ts";
import { fields } from "../print.ts";

const dataOf = async (schema, sent, options) => {
  const { data, errors } = await parseForm(schema, sent, options);
  return errors ?? data;
};

const SENT = {
  n: "3",
  ok: "0",
  at: "2024-03-05",
  big: "9",
  gone: "",
  ids: ["", "1"],
  rows: { 4: { n: "1" } },
};
const DATA = { n: 3, ok: false, at: new Date("2024-03-05"), big: 9n, ids: [1], rows: [{ n: 1 }] };

const withZod = (zod) =>
  zod.object({
    n: zod.number(),
    ok: zod.boolean(),
    at: zod.date(),
    big: zod.bigint(),
    gone: zod.optional(zod.number()),
    ids: zod.array(zod.number()),
    rows: zod.array(zod.object({ n: zod.number() })),
  });

/** A schema that only validates, as those of Yup and Joi do. */
const opaque = (schema) => ({
  "~standard": { version: 1, vendor: "other", validate: schema["~standard"].validate },
});

const LIBRARIES = [
  ["a schema that cannot describe itself", async () => opaque(withZod(z))],
  ["Zod 3", async () => withZod((await import("zod/v3")).z)],
  ["Zod Mini", async () => withZod(await import("zod/mini"))],
  [
    "ArkType",
    async () => {
      const { type } = await import("arktype");
      const rows = type({ n: "number" }).array();
      return type({
        n: "number",
        ok: "boolean",
        at: "Date",
        big: "bigint",
        "gone?": "number",
        ids: "number[]",
        rows,
      });
    },
  ],
];

test.each(sampleOf(1, LIBRARIES))("%s gets the types that it asks for", async (_name, load) => {
  const schema = await load();
  expect(await dataOf(schema, SENT)).toStrictEqual(DATA);
  expect(Object.keys(await dataOf(schema, { ...SENT, n: "x" }))).toEqual(["n"]);
});

test.each([
  [z.number(), " 1e3 ", 1000],
  [z.string(), "007", "007"],
  [z.string(), "", ""],
  [z.string().nullish(), "", null],
  [z.number().default(5), "", 5],
  [z.coerce.boolean(), "0", false],
  [z.boolean(), ["0", "1"], true],
  [z.literal(true), "on", true],
  [z.literal([1, 2]), "2", 2],
  [z.set(z.number()), ["", "2"], new Set([2])],
  [z.array(z.string()), "one", ["one"]],
  [z.array(z.string()), { 0: "", 1: "b" }, ["", "b"]],
  [z.array(z.string()), undefined, []],
  [z.array(z.object({})), undefined, []],
  [z.boolean().default(false), undefined, false],
  [z.union([z.number(), z.bigint()]), "9007199254740993", 9007199254740993n],
  [z.number(), "true", 1],
  [z.bigint(), "1970-01-02", 86_400_000n],
  [z.object({ a: z.boolean() }).nullable(), { a: "0" }, { a: false }],
  [z.array(z.object({ a: z.string() })).optional(), { _rows: "" }, []],
  [z.tuple([z.number(), z.boolean()]), ["1", "1"], [1, true]],
  [z.record(z.string(), z.number()), { 7: "1" }, { 7: 1 }],
  [z.date(), "2024-03", new Date("2024-03-01")],
  [z.date(), "2021-W01", new Date("2021-01-04")],
  [z.preprocess((text) => text.split(","), z.array(z.string())), "a,b", ["a", "b"]],
  [z.object({ a: z.number() }).and(z.object({ b: z.boolean() })), { a: "1" }, { a: 1, b: false }],
  [
    z.discriminatedUnion("is", [
      z.object({ is: z.literal("a"), x: z.string() }),
      z.object({ is: z.literal("b"), x: z.number() }),
    ]),
    { is: "b", x: "1" },
    { is: "b", x: 1 },
  ],
])("value %# is read by its schema", async (schema, sent, value) => {
  expect(await dataOf(z.object({ field: schema }), { field: sent })).toStrictEqual({ field: value });
});

test.each([
  [z.coerce.number(), ""],
  [z.number(), "0x10"],
  [z.number(), "9007199254740993"],
  [z.coerce.number(), "-9007199254740993.0"],
  [z.iso.date(), "2024-03-05T10:11:12Z"],
  [z.coerce.date(), "2024-02-30"],
  [z.boolean(), "maybe"],
  [z.string(), { a: "b" }],
  [z.string(), ["a", "b"]],
])("bad value %# is an error, and not a guess", async (schema, field) => {
  expect((await parseForm(z.object({ field: schema }), { field })).errors).toEqual({
    field: [expect.any(String)],
  });
});

test("the units of the date selects are joined, in the given time zone", async () => {
  const units = (...values) => Object.fromEntries(values.map((value, at) => [`at(${at + 1}i)`, value]));
  const sent = units("2024", "3", "5", "09", "30");
  expect(await dataOf(z.object({ at: z.date() }), sent, { timeZone: "Europe/Paris" })).toEqual({
    at: new Date("2024-03-05T08:30Z"),
  });
  expect(await dataOf(z.object({ at: z.iso.time() }), sent)).toEqual({ at: "09:30" });
  const optional = z.object({ at: z.date().nullable() });
  expect(await dataOf(optional, units("", "", ""))).toEqual({ at: null });
  expect(await dataOf(optional, units("2024", "", "5"))).toEqual({ at: [expect.any(String)] });
});

test("a schema may contain itself, be async and be strict", async () => {
  const Tree = z.strictObject({
    size: z.number().refine(async (size) => size > 0),
    parts: z.lazy(() => z.array(Tree)),
  });
  expect(await dataOf(Tree, { size: "1", parts: { 0: { size: "2" } }, _csrf: "t", commit: "Save" })).toEqual({
    size: 1,
    parts: [{ size: 2, parts: [] }],
  });
  expect(Object.keys(await dataOf(Tree, undefined))).toEqual(["size"]);
  expect(Object.keys(await dataOf(Tree, "text"))).toEqual(["base"]);
});

test("fields that are missing as a whole are an error, even if the schema would pass", async () => {
  const schema = z.object({ a: z.string().nullable(), b: z.boolean().default(false) });
  expect(await dataOf(schema, undefined)).toEqual({ base: [expect.stringContaining("None of the fields")] });
});

test.each([(schema) => schema, opaque])(
  "a field that was not sent is empty, unless a record has it (%#)",
  async (wrap) => {
    const note = z.string().nullable();
    const record = { locked: true, note: "keep", tags: ["a"], title: "old" };
    const schema = z.object({ locked: z.boolean(), note, tags: z.array(z.string()), title: z.string() });
    expect(await dataOf(wrap(schema), { title: "new" })).toStrictEqual({
      locked: false,
      note: null,
      tags: [],
      title: "new",
    });
    expect(await dataOf(wrap(schema), { title: "new" }, { record })).toStrictEqual({
      ...record,
      title: "new",
    });
  },
);

test.each([
  [z.date(), (text) => new Date(text)],
  [z.iso.datetime(), String],
  [z.number(), Date.parse],
  [z.bigint(), (text) => BigInt(Date.parse(text))],
])("a time that is unchanged to the second keeps the record's milliseconds (%#)", async (at, typed) => {
  const record = { at: typed("2024-03-05T10:07:01.234Z") };
  for (const schema of [z.object({ at }), opaque(z.object({ at }))]) {
    const read = async (text) =>
      (await dataOf(schema, { at: text }, { record, timeZone: "Europe/Berlin" })).at;
    expect(await read("2024-03-05T11:07:01")).toEqual(record.at);
    expect(await read("2024-03-05T11:07:02")).toEqual(typed("2024-03-05T10:07:02.000Z"));
    expect(await read("2024-03-05T11:07:01.000")).toEqual(typed("2024-03-05T10:07:01.000Z"));
  }
});

test.each([(schema) => schema, opaque])(
  "a row keeps what the stored row with its id has (%#)",
  async (wrap) => {
    const rows = z.array(z.object({ id: z.number().optional(), note: z.string().nullable() }));
    const record = { rows: [1, 2].map((id) => ({ id, note: `of ${id}` })) };
    expect(await dataOf(wrap(z.object({ rows })), { rows: [{ id: "2" }, {}] }, { record })).toStrictEqual({
      rows: [{ id: 2, note: "of 2" }, { note: null }],
    });
  },
);

test("Zod 3's instanceof gets the class that it asks for", async () => {
  const { z } = await import("zod/v3");
  const schema = z.object({ file: z.instanceof(File), bytes: z.instanceof(Buffer) });
  const { file, bytes } = await dataOf(schema, { file: Buffer.from("a"), bytes: Buffer.from("b") });
  expect([await file.text(), String(bytes)]).toEqual(["a", "b"]);
});

test("a JSON Schema is refused, with the place for it", async () => {
  await expect(parseForm({ type: "object" }, {})).rejects.toThrow("schema.body");
});

const invalid = { steps: [{ text: "" }] };
const zodError = z
  .object({ steps: z.array(z.object({ text: z.string().min(1, "is short") })) })
  .safeParse(invalid).error;
const valibot = v.safeParse(
  v.object({ steps: v.array(v.object({ text: v.pipe(v.string(), v.minLength(1, "is short")) })) }),
  invalid,
);
const errorWith = (properties) => Object.assign(new Error("is short"), properties);

test.each([
  ["z.treeifyError", z.treeifyError(zodError)],
  ["z.formatError", z.formatError(zodError)],
  ["Valibot's result", valibot],
  ["Valibot's flatten", v.flatten(valibot.issues)],
  ["parseForm's result", { data: undefined, errors: { "steps.0.text": ["is short"] } }],
  ["Yup", errorWith({ errors: ["is short"], inner: [errorWith({ path: "steps[0].text" })] })],
  ["Yup, stopping early", errorWith({ errors: ["is short"], inner: [], path: "steps[0].text" })],
  [
    "Joi",
    { value: invalid, error: errorWith({ details: [{ message: "is short", path: ["steps", 0, "text"] }] }) },
  ],
  [
    "class-validator",
    [
      {
        property: "steps",
        children: [{ property: "0", children: [{ property: "text", constraints: { min: "is short" } }] }],
      },
    ],
  ],
])("errors in the shape of %s reach their field", async (_name, errors) => {
  const calls = 'f.errorsOn().length, f.fieldsFor("steps", (step) => step.errorsOn("text"))';
  expect(await fields(calls, { model: invalid, errors })).toBe("1is short");
});
