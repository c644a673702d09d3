import { raw } from "fastify-action-view";
import { createInstance } from "i18next";
import { expect, test } from "vitest";
import { HOSTILE, subjectOf } from "../../escaping/support.ts";
import { viewFor } from "../print.ts";

const i18n = createInstance();
await i18n.init({
  lng: "en",
  resources: {
    en: {
      translation: {
        query_html: '<a id="x" href="/s?a=b+c&amp;q={{n}}&amp;p=1#top">{{n}}</a>',
        bare_html: '<a id="x" title={{n}} class="c">{{n}}</a>',
        link_html: '<a id="x" href={{n}}>Go</a>',
        between_html: '<a id="x" {{n}}>Go</a>',
      },
    },
  },
});
const VALUES = ["", "a b+c&d=e#f", "100%", ...HOSTILE];

test("a value in a query or an unquoted attribute reads back as it is", async () => {
  const view = await viewFor({ i18n });
  for (const n of VALUES) {
    const { href, text } = subjectOf(String(view.t("query_html", { n })));
    const { searchParams, hash } = new URL(href, "https://example.com");
    expect([Object.fromEntries(searchParams), hash, text]).toEqual([{ a: "b c", q: n, p: "1" }, "#top", n]);
    expect(subjectOf(String(view.t("bare_html", { n })))).toEqual({ id: "x", title: n, class: "c", text: n });
  }
});

test("markup and promises in a query are encoded too", async () => {
  const view = await viewFor({ i18n });
  expect(String(await view.t("query_html", { n: Promise.resolve("a&b") }))).toContain("q=a%26b&amp;p=1");
  const text = raw('<a href="/s?q=%{n}">Go</a>');
  expect(String(view.t("none", { default: text, n: "a b" }))).toBe('<a href="/s?q=a%20b">Go</a>');
});

test("a value outside quotes cannot run", async () => {
  const view = await viewFor({ i18n });
  for (const n of ["javascript:ran()", "javascript:ran"])
    expect(subjectOf(String(view.t("link_html", { n }))).href).toBe("about:invalid");
  expect(subjectOf(String(view.t("between_html", { n: "a onclick=ran()" })))).not.toHaveProperty("onclick");
});
