import { FormBuilder } from "fastify-action-view";
import i18next from "i18next";
import { describe, expect, test } from "vitest";
import { failureOf, gate, renderErb, sleep, viewsOf } from "../../support/project.ts";
import { Comment, fields, Post, print } from "../print.ts";

const PATCH = '<input type="hidden" name="_method" value="patch" autocomplete="off" />';
const start = (action) => `<form action="${action}" accept-charset="UTF-8" method="post">`;

describe("a form's URL and names", () => {
  const assigns = { post: new Post({ id: 1 }), draft: new Post(), comment: new Comment(), row: { id: 4 } };

  test.each([
    ["{ model: post }", `${start("/posts/1")}${PATCH}post[a]`],
    ['{ model: post, format: "json", method: "POST" }', `${start("/posts/1.json")}post[a]`],
    ["{ model: draft }", `${start("/posts")}post[a]`],
    ['{ model: ["admin", post, comment] }', `${start("/admin/posts/1/comments")}comment[a]`],
    ['{ model: row, scope: "line_item" }', `${start("/line_items/4")}${PATCH}line_item[a]`],
    ['{ model: draft, scope: "entry" }', `${start("/posts")}entry[a]`],
    ['{ model: draft, scope: "" }', `${start("/posts")}a`],
    ['{ model: {}, url: "/x" }', `${start("/x")}a`],
    ['{ model: null, url: false, html: { method: "get" } }', '<form accept-charset="UTF-8" method="get">a'],
  ])("formWith(%s)", async (options, html) => {
    expect(await print(`formWith(${options}, (f) => f.fieldName("a"))`, assigns)).toBe(`${html}</form>`);
  });

  test.each([
    ["formWith({ model: row })", 'scope: "post"'],
    ["formWith({ modle: post })", 'Did you mean "model"'],
    ["formWith({ model: Promise.resolve(post), url: '/' })", "Await it"],
    ["formWith({ model: 5 })", "must be an object"],
    ["formWith({ url: '/', builder: Date })", "extends FormBuilder"],
    ["formWith({ url: '/', errors: 'bad' })", "array of issues"],
    ["formFor(null, () => {})", "needs a record"],
    ["formWith({ url: '/' }, (f) => f.textField())", "name of a field"],
    ["formWith({ url: '/' }, (f) => f.select('a', [], { class: 'b' }))", "attributes come after"],
    ["formWith({ url: '/' }, (f) => f.select('a', [row]))", "collectionSelect"],
    ["formWith({ url: '/' }, (f) => f.collectionSelect('a', [row], 'id', 'di'))", 'Did you mean "id"'],
  ])("%s is refused", async (expression, message) => {
    const error = await failureOf(print(expression, assigns));
    expect(error.code).toBe("AV_INVALID_ARGUMENT");
    expect(error.message).toContain(message);
  });
});

describe("fields", () => {
  test("read getters, and nothing that every object inherits", async () => {
    const model = new (class {
      get firstName() {
        return "Ann";
      }
    })();
    expect(
      await fields('f.label("firstName"), f.textField("firstName"), f.textField("constructor")', { model }),
    ).toBe(
      '<label for="post_firstName">First name</label><input type="text" name="post[firstName]" id="post_firstName" value="Ann" />' +
        '<input type="text" name="post[constructor]" id="post_constructor" />',
    );
  });

  test.each([
    ['f.datetimeField("at")', new Date("2024-03-05T02:00:09Z"), "2024-03-04T21:00:09"],
    ['f.datetimeField("at", { includeSeconds: false })', "2024-07-05T02:00:09+02:00", "2024-07-04T20:00"],
    ['f.datetimeField("at")', "2024-03-05 02:00", "2024-03-05T02:00:00"],
    ['f.dateField("at")', "2024-03-05", "2024-03-05"],
    ['f.dateField("at")', "soon", "soon"],
    ['f.dateField("at")', new Date(Number.NaN), undefined],
    ['f.timeField("at")', "08:30", "08:30"],
    ['f.weekField("at")', "2021-01-03", "2020-W53"],
    ['f.weekField("at")', "2024-12-30", "2025-W01"],
    ['f.weekField("at")', "2021-13-45", "2021-13-45"],
    ['f.timeField("at")', "2021-01-03T25:61", "2021-01-03T25:61"],
    ['f.timeField("at")', "2021-01-03T10:00:00.25+02", "03:00:00.250"],
    ['f.datetimeField("at")', "2024-03-10T02:30", "2024-03-10T02:30:00"],
  ])("%s shows %s in the render's time zone", async (call, at, value) => {
    const html = await fields(call, { model: { at } }, {}, { timeZone: "America/New_York" });
    expect(/value="(.*?)"/.exec(html)?.[1]).toBe(value);
    expect(html).not.toContain("includeSeconds");
  });

  test("show a day that no calendar has in date selects", async () => {
    const html = await fields('f.dateSelect("at")', { model: { at: "2021-02-30" } });
    expect(html.match(/\d+(?=" selected)/g)).toEqual(["2021", "2", "30"]);
  });

  test("take their wording from the app's translations", async () => {
    const i18n = i18next.createInstance();
    const translation = {
      models: { post: "l'article" },
      attributes: { body: "<Texte>" },
      helpers: {
        label: { post: { title: "Titre" } },
        submit: { create: "Créer {{model}}" },
        select: { prompt: "Choisir" },
      },
      errors: { template: { header_one: "{{count}} erreur" } },
    };
    await i18n.init({ resources: { fr: { translation } } });
    const calls =
      'f.label("title"), f.label("body"), f.label("other"), f.submit(), f.select("a", [], { prompt: true }), f.errorMessages()';
    const html = await fields(
      calls,
      { model: { errors: { title: "est vide" } } },
      {},
      { locale: "fr", settings: { i18n } },
    );
    for (const text of [
      ">Titre<",
      ">&lt;Texte&gt;<",
      ">Other<",
      "Créer l&#39;article",
      ">Choisir<",
      ">1 erreur<",
      ">Titre est vide<",
    ]) {
      expect(html).toContain(text);
    }
  });
});

describe("fieldsFor", () => {
  const model = { comments: [{ id: 5, body: "a" }, { body: "b" }] };
  const id =
    '<input type="hidden" name="post[comments][0][id]" id="post_comments_0_id" value="5" autocomplete="off" />';

  test.each([
    [
      'f.fieldsFor("comments", (c) => [c.index, c.fieldName("body"), c.object.body])',
      `0post[comments][0][body]a${id}1post[comments][1][body]b`,
    ],
    [
      'f.fieldsFor("comments", f.object.comments, { includeId: false }, (c) => c.fieldId("body"))',
      "post_comments_0_bodypost_comments_1_body",
    ],
    [
      'f.fieldsFor("comments", [f.object.comments[0]], async (c) => { await 0; return c.hiddenField("id") })',
      id,
    ],
    [
      'f.fieldsFor("comments", {}, { index: "NEW" }, (c) => c.fieldName("body"))',
      "post[comments][NEW][body]",
    ],
    ['f.fieldsFor("comments", [], () => "x")', ""],
    [
      'fieldsFor("rows", [{}, {}], (r) => r.fieldsFor("a", (a) => a.fieldName("b")))',
      "rows[0][a][b]rows[1][a][b]",
    ],
  ])("%s", async (call, html) => {
    expect(await fields(call, { model })).toBe(html);
  });
});

describe("a file field makes its form multipart", () => {
  test.each([
    ["after an await", '<% await sleep(1) %><%= f.fileField("a") %>'],
    ["in an async partial", '<%= render("upload", { f }) %>'],
    [
      "in nested async fields",
      '<%= f.fieldsFor("b", async (b) => { await sleep(1) %><%= b.fileField("a") %><% }) %>',
    ],
  ])("%s", async (_where, body) => {
    const files = { "views/posts/_upload.html.erb": '<% await sleep(1) %><%= f.fileField("a") %>' };
    const source = `<%= formWith({ url: "/" }, async (f) => { %>${body}<% }) %><%= formWith({ url: "/b" }, () => "") %>`;
    const html = await renderErb(source, { sleep }, files);
    expect(html).toMatch(/^<form enctype="multipart\/form-data".*type="file"/);
    expect(html).toContain(start("/b"));
  });

  test("and a form that says whether it is streams ahead of its data", async () => {
    const views = await viewsOf({
      "views/a.html.erb":
        '<%= formWith({ url: "/", multipart: false }, async () => { %>a<%= await data %><% }) %>',
    });
    const data = gate();
    const chunks = [];
    for await (const chunk of views.stream("a", { data: data.promise })) {
      chunks.push(String(chunk));
      data.open("b");
    }
    expect(chunks).toEqual([`${start("/")}a`, "b</form>"]);
  });
});

describe("a custom builder", () => {
  class Labelled extends FormBuilder {
    textField(field) {
      return this.view.tag.p([this.label(field), super.textField(field)]);
    }
  }
  const html = '<p><label for="post_a_b">B</label><input type="text" name="post[a][b]" id="post_a_b" /></p>';
  const call = 'f.fieldsFor("a", (a) => a.textField("b"))';

  test("writes nested fields too", async () => {
    expect(await fields(call, { builder: Labelled })).toBe(html);
  });

  test("can be the engine's default", async () => {
    expect(await fields(call, {}, {}, { settings: { formBuilder: Labelled } })).toBe(html);
  });
});
