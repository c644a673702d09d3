import formbody from "@fastify/formbody";
import actionView from "fastify-action-view";
import qs from "qs";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { viewsOf } from "../../support/project.ts";
import { createApp, listen } from "../../support/server.ts";
import { fields, Post, print } from "../print.ts";

const schema = z.object({ title: z.string().min(1, "is <short>"), body: z.string() });
const bad = { title: "", body: "b" };
const invalidIds = (html) => Array.from(html.matchAll(/id="(\w+)"[^>]*aria-invalid="true"/g), ([, id]) => id);

describe("errors mark their fields", () => {
  test.each([
    ["a message", { title: "is <short>", body: [] }],
    ["messages", { title: ["is <short>", "is dull"] }],
    ["a Map", new Map([["title", ["is <short>"]]])],
    ["Standard Schema issues", schema["~standard"].validate(bad).issues],
    ["a Standard Schema result", schema["~standard"].validate(bad)],
    ["path segments", [{ message: "is <short>", path: [{ key: "title" }] }]],
    ["a ZodError", schema.safeParse(bad).error],
    ["a result of safeParse", schema.safeParse(bad)],
    ["flattened errors", z.flattenError(schema.safeParse(bad).error)],
    ["issues of the whole body", z.object({ post: schema }).safeParse({ post: bad }).error.issues],
    [
      "Fastify's validation",
      {
        validation: [{ instancePath: "/post", params: { missingProperty: "title" }, message: "is <short>" }],
      },
    ],
    [
      "an error that holds others",
      Object.assign(new Error("Invalid"), { errors: { title: new Error("is <short>") } }),
    ],
  ])("given as %s", async (_kind, errors) => {
    const calls =
      'f.textField("title"), f.textArea("body"), f.errorMessageOn("title"), f.errorMessageOn("body")';
    for (const form of [{ model: bad, errors }, { model: { ...bad, errors } }]) {
      const html = await fields(calls, form);
      expect(invalidIds(html)).toEqual(["post_title"]);
      expect(html).toMatch(
        /<\/textarea><span class="error_message" id="post_title_error">is &lt;short&gt;<\/span>$/,
      );
    }
  });

  test.each([
    [null],
    [{}],
    [[]],
    [schema.safeParse({ title: "a", body: "" })],
    [schema["~standard"].validate({ title: "a", body: "" })],
  ])("but %j holds none", async (errors) => {
    expect(await fields("f.errorMessages()", { errors })).toBe("");
    expect(await print("errorMessagesFor(errors)", { errors })).toBe("");
  });

  test("on every kind of control but a hidden one", async () => {
    const calls = `f.hiddenField("a"), f.checkBox("a"), f.radioButton("a", 1), f.select("a", []), f.textField("a", { aria: { invalid: false } }),
      f.collectionCheckBoxes("a", [2], String, String), f.timeSelect("a"), f.textField("ab")`;
    expect(invalidIds(await fields(calls, { errors: { a: "x" } }))).toEqual([
      "post_a",
      "post_a_1",
      "post_a",
      "post_a_2",
      "post_a_4i",
      "post_a_5i",
    ]);
  });

  test.each([
    [{ errors: { "rows[1].a": "x" }, rows: [{}, {}] }],
    [{ errors: { rows: [{}, { a: "x" }] }, rows: [{}, {}] }],
    [{ errors: [{ path: ["rows", 1, "a"], message: "x" }], rows: [{}, {}] }],
    [{ rows: [{}, { errors: { a: "x" } }] }],
  ])("in the rows of %j", async (model) => {
    expect(invalidIds(await fields('f.fieldsFor("rows", (row) => row.textField("a"))', { model }))).toEqual([
      "post_rows_1_a",
    ]);
  });
});

describe("errorMessagesFor", () => {
  const post = new Post({
    title: "Hi",
    errors: { base: "Try later", authorId: ["is gone", "Author is shy"], "rows.0.a": "Too small" },
  });
  const list =
    "<ul><li>Try later</li><li>Author is gone</li><li>Author is shy</li><li>Rows 1 a: Too small</li></ul>";

  test.each([
    [
      "errorMessagesFor(post)",
      `<div class="error_explanation" role="alert"><h2>4 errors prohibited this post from being saved</h2>${list}</div>`,
    ],
    [
      'errorMessagesFor("post", { headerMessage: null, message: "<", class: "a", role: null })',
      `<div class="a"><p>&lt;</p>${list}</div>`,
    ],
    [
      'errorMessagesFor({ title: ["is dull"] }, { headerTag: "b" })',
      '<div class="error_explanation" role="alert"><b>1 error prohibited this form from being saved</b><ul><li>Title is dull</li></ul></div>',
    ],
    ['[errorMessagesFor({ title: "Hi" }), errorMessagesFor({ errors: 3 }), errorMessagesFor(null)]', ""],
    ['errorMessageOn(post, "base", { id: null })', '<span class="error_message">Try later</span>'],
    [
      'errorMessageOn({}, "a", { errors: { a: "x" }, as: "row" })',
      '<span class="error_message" id="row_a_error">x</span>',
    ],
  ])("%s", async (expression, html) => {
    expect(await print(expression, { post })).toBe(html);
  });
});

describe("what was typed", () => {
  const model = {
    title: "Saved",
    secret: "s",
    draft: true,
    tags: [1],
    state: "a",
    at: "2020-01-01",
    rows: [{ a: "saved" }],
    note: "kept",
  };
  const form = `<%= formWith({ model, scope: "post", url: "/", errors }, (f) => [
    f.textField("title"), f.passwordField("secret"), f.checkBox("draft"), f.select("tags", [1, 2, 3], {}, { multiple: true }),
    f.collectionRadioButtons("state", ["a", "b"], String, String), f.dateSelect("at", { discardDay: true }),
    f.fieldsFor("rows", (row) => row.textField("a")), f.textField("note")]) %>`;
  const body =
    "post[title]=%3Ctyped&post[secret]=hush&post[draft]=0&post[tags][]=&post[tags][]=2&post[tags][]=3&post[state]=&post[state]=b" +
    "&post[at(1i)]=2031&post[at(2i)]=7&post[rows][0][a]=&post[note][a]=1";
  const shown = (html) =>
    html.match(/(?<=type="(?:text|password)"[^>]*value=")[^"]*|[^"]+(?=" (?:selected|checked)=)/g);

  async function submit(errors, parser) {
    const { app } = createApp();
    await app.register(formbody, parser ? { parser } : {});
    await app.register(actionView, { engine: await viewsOf({ "views/form.html.erb": form }) });
    app.post("/", (_request, reply) => reply.render("form", { model, errors }));
    const headers = { "content-type": "application/x-www-form-urlencoded" };
    return (await (await listen(app)).fetchText("/", { method: "POST", headers, body })).body;
  }

  test.each([
    ["flat", undefined],
    ["nested", (text) => qs.parse(text)],
  ])("is kept from a %s body, but for passwords", async (_kind, parser) => {
    expect(shown(await submit({ title: "x" }, parser))).toEqual([
      "&lt;typed",
      "2",
      "3",
      "b",
      "2031",
      "7",
      "",
      "kept",
    ]);
  });

  test("is not shown in a form without errors", async () => {
    expect(shown(await submit(undefined))).toEqual(["Saved", "1", "1", "a", "2020", "1", "saved", "kept"]);
  });

  test("can be given as values", async () => {
    const calls =
      'f.textField("title"), f.textField("note"), f.fieldsFor("rows", (row) => row.textField("a"))';
    expect(shown(await fields(calls, { model, values: { title: "a", rows: [{ a: "b" }] } }))).toEqual([
      "a",
      "kept",
      "b",
    ]);
  });
});
