import { createInstance } from "i18next";
import { expect, test } from "vitest";
import { viewsOf } from "../../support/project.ts";

async function translator(texts, options) {
  const i18n = createInstance();
  const resources = Object.fromEntries(
    Object.entries(texts).map(([code, translation]) => [code, { translation }]),
  );
  await i18n.init({ lng: "en", fallbackLng: "en", resources, ...options });
  const views = await viewsOf({ "views/t.html.erb": "<%= t(...args) %>" }, { i18n });
  return (args, locale) => views.render("t", { args }, { locale });
}

test("every code that the instance has is used, and a near spelling finds it", async () => {
  const codes = ["en", "pt_BR", "zh_Hans", "tl", "iw", "de", "de-formal", "en-x-kids", "pirate", "sr@latin"];
  const t = await translator(Object.fromEntries(codes.map((code) => [code, { code }])));
  for (const code of codes) expect(await t(["code"], code)).toBe(code);
  const near = { "pt-BR": "pt_BR", "iw-IL": "iw", "de-AT": "de", constructor: "en", nonsense: "en" };
  for (const [locale, code] of Object.entries(near)) expect(await t(["code"], locale)).toBe(code);
});

test("a value is printed even if its name is like that of an option", async () => {
  const names = [
    "returnAddress",
    "returnItems",
    "postProcessing",
    "defaultValues",
    "missingKeys",
    "ns",
    "locale",
    "replace",
  ];
  const t = await translator({ en: Object.fromEntries(names.map((name) => [name, `[{{${name}}}]`])) });
  for (const name of names) expect(await t([name, { [name]: "<a>" }, {}])).toBe("[&lt;a&gt;]");
});

test("a key that is a sentence shows its words", async () => {
  const natural = await translator(
    { fr: { "Hi, {{user.name}}.": "Salut, {{user.name}}." } },
    { keySeparator: false, nsSeparator: false },
  );
  const args = ["Hi, {{user.name}}.", { user: { name: "<Bo>" } }];
  expect(await natural(args, "fr")).toBe("Salut, &lt;Bo&gt;.");
  expect(await natural(args)).toBe("Hi, &lt;Bo&gt;.");
  for (const key of ["Save", "...and more", "Note: it is 3.5 m."]) expect(await natural([key])).toBe(key);
  expect(await natural(["posts.title"])).toContain("translation_missing");
  await expect(natural(["Save", { raise: true }])).rejects.toThrow("no translation");
  const nested = await translator({});
  expect(await nested(["Hi, {{name}}.", { name: "Bo" }])).toMatch(/translation_missing.*>Hi, Bo\.</);
});

test("a default may be a list or plural forms", async () => {
  const t = await translator({});
  expect(await t(["k", { default: [undefined, "First", "Second"] }])).toBe("First");
  expect(await t(["k", { default: [] }])).toContain("translation_missing");
  const jars = { zero: "none", one: "a jar", other: "%{count} jars" };
  for (const [count, text] of Object.entries({ 0: "none", 1: "a jar", 21: "21 jars" }))
    expect(await t(["k", { count, default: [jars] }], "ru")).toBe(text);
  expect(await t(["k", { count: 22, default: { few: "few", other: "other" } }], "ru")).toBe("few");
  await expect(t(["k", { default: jars }])).rejects.toThrow("needs a count");
});
