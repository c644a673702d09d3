import fc from "fast-check";
import { raw } from "fastify-action-view";
import { createInstance } from "i18next";
import { describe, expect, test } from "vitest";
import { failureOf, sleep, viewsOf } from "../../support/project.ts";
import { print, viewFor } from "../print.ts";

const en = {
  hello: "Hello, {{name}} & co",
  hello_html: "<b>{{name}}</b>",
  helloHtml: "<i>{{- name}}</i>",
  byline_html: "<b>{{post.author.name}}</b> {{tags, list}}",
  link_html: '<a href="{{url}}">a</a>',
  nested: "[$t(hello)]",
  passed: '$t(inner, {"who": "{{name}}"})',
  inner: "{{who}}",
  pair: "{{a}} {{b}}",
  secret: "hidden",
  when: "{{at, datetime}}",
  friend_female: "her",
  apples_one: "one apple",
  apples_other: "{{count}} apples",
  posts: { show: { title: "Show" }, form: { title: "Form" } },
  layouts: { application: { title: "Layout" } },
};
const resources = {
  en: { translation: en, shop: { cart: "Cart" } },
  fr: { translation: { hello: "Salut, {{name}}" } },
  pl: {
    translation: { apples_one: "jabłko", apples_few: "{{count}} jabłka", apples_many: "{{count}} jabłek" },
  },
  tlh: { translation: { hello: "nuqneH" } },
};

async function i18next(options = {}) {
  const i18n = createInstance();
  await i18n.init({ lng: "en", fallbackLng: "en", resources, ...options });
  return i18n;
}

const translate = async (expression, assigns, options) =>
  print(expression, assigns, { settings: { i18n: await i18next() }, ...options });

test("a key with a dot is relative to the template that it is written in", async () => {
  const files = {
    "layouts/application.html.erb": '<%= t(".title") %> <%= yield %>',
    "views/posts/show.html.erb": '<%= render("form", {}, () => { %><%= t(".title") %><% }) %>',
    "views/posts/_form.html.erb": '<%= t(".title") %> <%= yield %>',
  };
  const views = await viewsOf(files, { i18n: await i18next() });
  expect(await views.render("posts/show")).toBe("Layout Form Show");
});

test("concurrent renders each keep their own locale", async () => {
  const files = { "views/a.html.erb": '<% await pause %><%= t("nested", { name: "A" }) %>' };
  const views = await viewsOf(files, { i18n: await i18next() });
  const renders = ["fr-CA", "tlh-x-a", "<nonsense>", "cimode"].map((locale, at) =>
    views.render("a", { pause: sleep(4 - at) }, { locale }),
  );
  expect(await Promise.all(renders)).toEqual([
    "[Salut, A]",
    "[nuqneH]",
    "[Hello, A &amp; co]",
    "[Hello, A &amp; co]",
  ]);
});

test.each([
  ['t("apples", { count: 1 })', "one apple"],
  ['t("apples", { count: "1" })', "one apple"],
  ['t("apples", { count: 3n, locale: "pl" })', "3 jabłka"],
  ['t("apples", { count: 5 }, { locale: "pl" })', "5 jabłek"],
  ['t("friend", { context: "female" })', "her"],
  ['t("title", { scope: ["posts", "show"] })', "Show"],
  ['t("shop:cart")', "Cart"],
  ['t("when", { at: new Date("2024-03-05T23:30Z") })', "3/6/2024"],
  ['t("nope_html", { default: "<{{name}}>", name: "&" })', "&lt;&amp;&gt;"],
  ['t("nope", { default: raw("<b>{{name}}</b>"), name: "&" })', "<b>&amp;</b>"],
])("%s", async (expression, expected) => {
  expect(await translate(expression, {}, { timeZone: "Asia/Tokyo" })).toBe(expected);
});

describe("values", () => {
  test.each([{}, { escapeValue: false, skipOnVariables: false }])(
    "stay text, escaped once, with %j",
    async (interpolation) => {
      const view = await viewFor({ i18n: await i18next({ interpolation }) });
      const pieces = fc.constantFrom(
        "$t(secret)",
        "{{b}}",
        "{{",
        "}}",
        "$&",
        '", "lng": "fr',
        ")",
        "<b>",
        "&amp;",
        "'",
        "\\",
        "/",
        "\n",
        "é",
      );
      const property = fc.property(fc.array(pieces, { minLength: 1 }), (parts) => {
        const name = parts.join("");
        expect(view.t("hello", { name })).toBe(`Hello, ${name} & co`);
        expect(view.t("nested", { name })).toBe(`[Hello, ${name} & co]`);
        expect(view.t("passed", { name })).toBe(name);
        expect(view.t("pair", { a: name, b: "B" })).toBe(`${name} B`);
        expect(String(view.t("hello_html", { name }))).toBe(`<b>${view.h(name)}</b>`);
        expect(String(view.t("helloHtml", { name }))).toBe(`<i>${view.h(name)}</i>`);
      });
      fc.assert(property, { seed: 7 });
    },
  );

  test("are escaped inside records and arrays too", async () => {
    class Author {
      get name() {
        return "<A>";
      }
    }
    const post = Object.freeze({ author: new Author() });
    const html = await translate('t("byline_html", { post, tags })', { post, tags: ["<x>", "y"] });
    expect(html).toBe("<b>&lt;A&gt;</b> &lt;x&gt; and y");
  });

  test("may be markup, even pending, in an HTML key alone", async () => {
    expect(await translate('t("hello_html", { name })', { name: sleep(1, raw("<i>A</i>")) })).toBe(
      "<b><i>A</i></b>",
    );
    expect(await translate('t("inner", { who })', { who: raw("<i>") })).toBe("&lt;i&gt;");
    expect(await translate('t("inner", { who: truncate("A&B") })')).toBe("A&amp;B");
  });

  test.each([
    ["/a?b=1&c=2", "/a?b=1&amp;c=2"],
    ['" onclick="x()', "&quot; onclick=&quot;x()"],
    [" Java\nScript:x()", "about:invalid"],
  ])("such as %j are safe as a link's URL", async (url, href) => {
    expect(await translate('t("link_html", { url })', { url })).toBe(`<a href="${href}">a</a>`);
  });

  test("cannot pass for a mask", async () => {
    expect(await translate('t("hello_html", { name })', { name: "\ufdd1\ufdee" })).toBe(
      "<b>\ufffd\ufffd</b>",
    );
  });

  test("are never options of i18next", async () => {
    const values = JSON.parse(
      '{ "name": "A", "lng": "fr", "lngs": ["fr"], "ns": "shop", "defaultValue": "<i>", "returnDetails": true, ' +
        '"skipInterpolation": true, "replace": { "name": "B" }, "keySeparator": "l", "__proto__": { "lng": "fr" } }',
    );
    expect(await translate('t("nested", values)', { values })).toBe("[Hello, A &amp; co]");
    expect(await translate('t("nope_html", values)', { values })).toContain("translation_missing");
  });

  test("are never options of t when those are given apart", async () => {
    const values = { name: "A", locale: "fr", scope: "posts", raise: true };
    expect(await translate('t("hello", values, {})', { values })).toBe("Hello, A &amp; co");
  });
});

describe("a missing key", () => {
  test("is marked in the page, escaped", async () => {
    expect(await translate('t("a.<b>_html")', {}, { locale: "fr" })).toBe(
      '<span class="translation_missing" title="translation missing: fr.a.&lt;b&gt;_html">&lt;B&gt; Html</span>',
    );
  });

  test.each(["posts", "constructor", "__proto__"])("is what %s is, which has no text", async (key) => {
    expect(await translate("t(key)", { key })).toContain("translation_missing");
  });

  test("is plain text outside HTML", async () => {
    expect(await translate('t("nope")', {}, { format: "text" })).toBe("translation missing: en.nope");
  });

  test("fails the render if the engine is told so", async () => {
    const settings = { i18n: await i18next(), raiseOnMissingTranslations: true };
    const error = await failureOf(print('t("nope")', {}, { settings }));
    expect(error).toMatchObject({
      code: "AV_MISSING_TRANSLATION",
      message: expect.stringContaining('"nope" for "en"'),
    });
    expect(await print('t("nope", { raise: false })', {}, { settings })).toContain("translation_missing");
  });
});

describe("an adapter", () => {
  test("gets a well-formed locale, and need not escape", async () => {
    const i18n = (key, { locale, count, values }) => `<b>${key} ${locale} ${count + 1} ${values.name}</b>`;
    const html = await print(
      't("a_html", { count: "2", name: "<" })',
      {},
      { locale: "PT_br", settings: { i18n } },
    );
    expect(html).toBe("<b>a_html pt-BR 3 &lt;</b>");
  });

  test.each([
    [async () => "a", "must give its text at once"],
    [{ en: {} }, "must be an i18next instance or a function"],
  ])("that cannot work is refused", async (i18n, message) => {
    expect((await failureOf(print('t("a")', {}, { settings: { i18n } }))).message).toContain(message);
  });
});
