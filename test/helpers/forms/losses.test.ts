import { asModel, FormBuilder, parseForm } from "fastify-action-view";
import { createInstance } from "i18next";
import { expect, test } from "vitest";
import { z } from "zod";
import { nestFields } from "../../../src/fastify/controller/nest-fields.ts";
import { spyOnWarnings } from "../../support/warnings.ts";
import { fields, print } from "../print.ts";
import { fieldsIn } from "./submit.ts";

const timeZone = "America/Los_Angeles";
const SECOND_PASS = new Date("2024-11-03T09:30:00Z");

async function sentFor(calls, a) {
  const html = await fields(calls, { model: { id: 1, a } }, {}, { timeZone });
  return nestFields(new URLSearchParams(fieldsIn(html))).post;
}

async function parsed(schema, sent) {
  const { data, errors } = await parseForm(z.object({ a: schema }), sent, { timeZone });
  return errors ?? data.a;
}

function warnings() {
  const warn = spyOnWarnings();
  return () => warn.mock.calls.map(([message]) => message);
}

test.each([
  ['f.select("a", [0, 7.5, 20])', "7.50", z.string(), "7.5"],
  ['f.select("a", ["0.00", "20.00"])', 20, z.string(), "20.00"],
  ['f.radioButton("a", 0), f.radioButton("a", 20)', "20.00", z.number(), 20],
  ['f.datetimeField("a", { step: 0.001 })', new Date("2024-03-05T10:07:01.234Z"), z.date()],
  ['f.datetimeSelect("a")', SECOND_PASS, z.date()],
  ['f.hiddenField("a")', new Date(2024, 2, 5), z.iso.date(), "2024-03-05"],
  ['f.hiddenField("a")', new Date("2024-03-05T10:07:01.234Z"), z.date()],
  ['f.hiddenField("a")', Buffer.from("ab01ff", "hex"), z.instanceof(Buffer)],
  [
    'f.fieldsFor("a", (g) => g.textField("k"))',
    new Map([["k", "v"]]),
    z.record(z.string(), z.string()),
    { k: "v" },
  ],
])("%s sends %j back", async (calls, stored, schema, expected = stored) => {
  expect(await parsed(schema, await sentFor(calls, stored))).toEqual(expected);
});

const ADD = "Add that value to the choices";

test.each([
  ['f.select("retired", ["new"], { includeBlank: true })', { retired: "old" }, ADD],
  ['f.select("version", ["1.1", "1.2"])', { version: "1.10" }, ADD],
  ['f.collectionSelect("owner", [{ id: 1 }], "id", "id")', { owner: 9 }, ADD],
  ['f.select("unset", ["new"])', { unset: null }, "includeBlank: true"],
])("%s warns once in development that it would replace %j", async (call, stored, advice) => {
  const given = warnings();
  const render = (reload) => fields(call, { model: { id: 1, ...stored } }, {}, { settings: { reload } });
  const html = await render(false);
  expect(html).not.toContain("selected");
  expect(given()).toEqual([]);
  expect([await render(true), await render(true)]).toEqual([html, html]);
  expect(given()).toEqual([expect.stringContaining(advice)]);
});

test.each([
  ['f.select("a", [20])', { model: { id: 1, a: "20.00" } }],
  ['f.select("a", [], { includeBlank: true })', { model: { id: 1, a: "old" } }],
  ['f.select("a", ["x"], {}, { disabled: true })', { model: { id: 1, a: "old" } }],
  ['f.select("a", ["x"], { multiple: true })', { model: { id: 1, a: ["old"] } }],
  ['f.select("a", ["x"], { includeBlank: true })', { model: { id: 1, a: null } }],
  ['f.select("a", ["x"])', { model: { a: null } }],
  ['f.select("a", ["x"])', { model: { id: 1, a: "x" }, values: { a: "made up" } }],
])("%s gives no warning for %j", async (call, form) => {
  const given = warnings();
  await fields(call, form, {}, { settings: { reload: true } });
  expect(given()).toEqual([]);
});

test("the offset of a repeated hour does not move a time that the user changes", async () => {
  const sent = { ...(await sentFor('f.datetimeField("a")', SECOND_PASS)), a: "2024-07-01T12:00" };
  expect(await parsed(z.date(), sent)).toEqual(new Date("2024-07-01T19:00Z"));
});

test("a key of bytes is hexadecimal in URLs and ids", async () => {
  const bill = asModel("bill", { id: Buffer.from("ab01ff", "hex") });
  expect(await print('[urlFor(bill), " ", domId(bill)]', { bill })).toBe("/bills/ab01ff bill_ab01ff");
});

test("a key that the row lacks gives a warning", () => {
  const given = warnings();
  asModel("bill", [{ billId: null }, { bill_id: 1 }, { bill_id: 2 }], { key: "billId" });
  expect(given()).toEqual([expect.stringContaining('Did you mean "bill_id"?')]);
});

test("an error in a row has the translated names of its fields", async () => {
  const i18n = createInstance();
  const translation = {
    attributes: { qty: "Menge", lines: "Positionen" },
    helpers: { label: { post: { lines: { text: "Beschreibung" } } } },
  };
  await i18n.init({ lng: "de", resources: { de: { translation } } });
  const errors = { "lines.0.qty": "fehlt", "lines.1.text": "fehlt" };
  expect(await fields("f.errorMessages()", { errors }, {}, { settings: { i18n } })).toContain(
    "<li>Positionen 1 Menge fehlt</li><li>Positionen 2 Beschreibung fehlt</li>",
  );
});

test("a method's name in Rails gets a suggestion", async () => {
  await expect(fields('f.text_field("a")')).rejects.toThrow('Did you mean "textField"?');
});

test.each([
  ['f.checkbox("a", { checkedValue: "y" })', 'checkedValue="y"'],
  ['f.label("a", { text: "y" })', 'text="y"'],
  ['f.textField("a", { prompt: "y" })', 'prompt="y"'],
])("%s warns, and keeps an attribute that a script may read", async (call, attribute) => {
  const given = warnings();
  expect(await fields(call)).toContain(attribute);
  expect(given()).toHaveLength(1);
});

test("a custom builder may have its own id, rows and checkbox", async () => {
  class WithFields extends FormBuilder {
    constructor(scope) {
      super(scope);
      Object.assign(this, { id: "a", rows: "b", checkbox: "c" });
    }
  }
  class WithMethods extends FormBuilder {
    id() {
      return "a";
    }
    rows() {
      return "b";
    }
    checkbox(field) {
      return this.checkBox(field);
    }
  }
  expect(await fields("f.id, f.rows, f.checkbox", { builder: WithFields })).toBe("abc");
  expect(await fields('f.id(), f.rows(), f.checkbox("c")', { builder: WithMethods })).toMatch(/^ab<input/);
});

test("toXml names items by the app's inflections", async () => {
  const settings = { inflections: { irregular: { cow: "kine" } } };
  expect(await print('raw(toXml({ kine: ["Daisy"] }))', {}, { settings })).toContain("<cow>Daisy</cow>");
});
