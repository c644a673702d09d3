import { createViews } from "fastify-action-view";
import { createInstance } from "i18next";
import { expect, test, vi } from "vitest";
import { viewsOf } from "../../support/project.ts";

async function instanceWith(en, options = {}, plugin = undefined) {
  const i18n = createInstance();
  if (plugin) i18n.use(plugin);
  const resources = { en: { translation: en }, fr: { translation: { hi: "Salut {{name}}" } } };
  await i18n.init({ lng: "en", fallbackLng: "en", resources, ...options });
  return i18n;
}

async function rendererFor(i18n) {
  const views = await createViews({ views: [], reload: false, i18n });
  return (source, options) => views.renderInline(source, { i18n }, options);
}

const GREET = '<%= t("hi", { name: "Ann" }) %>,<%= t("hi", { name: "<Bo>" }) %>';

test("a render asks i18next once for a text, and fills it with the values of each call", async () => {
  const i18n = await instanceWith({ hi: "Hi {{name}}" });
  const asked = vi.spyOn(i18n, "t");
  expect(await (await rendererFor(i18n))(GREET)).toBe("Hi Ann,Hi &lt;Bo&gt;");
  expect(asked).toHaveBeenCalledTimes(1);
});

test("a text never passes from one locale or tenant to another", async () => {
  const i18n = await instanceWith({ hi: "Hi {{name}}" });
  const other = i18n.cloneInstance({ forkResourceStore: true, initAsync: false });
  other.addResource("en", "translation", "hi", "Yo {{name}}");
  const [first, second] = [await rendererFor(i18n), await rendererFor(other)];
  const source = '<%= t("hi", { name: await "A" }) %>,<%= t("hi", { name: await "B", locale: "fr" }) %>';
  expect(await Promise.all([first(source), second(source), first(source, { locale: "fr" })])).toEqual([
    "Hi A,Salut B",
    "Yo A,Salut B",
    "Salut A,Salut B",
  ]);
});

test("a changed text shows in the next render, even if i18next tells no one", async () => {
  const i18n = await instanceWith({ hi: "Old" });
  const render = await rendererFor(i18n);
  expect(await render(GREET)).toBe("Old,Old");
  i18n.getDataByLanguage("en").translation.hi = "New";
  expect(await render(GREET)).toBe("New,New");
});

test.each([
  ['addResource("en", "translation", "hi", "New")', "New"],
  ['removeResourceBundle("en", "translation")', "none"],
  ['changeLanguage("fr")', "Salut A"],
])("a render goes on with the new text after %s", async (change, expected) => {
  const render = await rendererFor(await instanceWith({ hi: "Old" }));
  const print = '<%= t("hi", { name: "A", default: "none" }) %>';
  expect(await render(`${print},<% await i18n.${change} %>${print}`)).toBe(`Old,${expected}`);
});

test("each cached fragment depends on a text that the render has used before, and shows a change to it", async () => {
  const i18n = await instanceWith({ hi: "Old" });
  const page =
    '<%= t("hi") %><% for (const n of [1, 2]) cache(n, () => { %>,<%= t("hi") %><%= run() %><% }) %>';
  let count = 0;
  const views = await viewsOf({ "views/a.html.erb": page }, { i18n, cache: true, reload: false });
  const render = () => views.render("a", { run: () => ++count });
  expect([await render(), await render()]).toEqual(["Old,Old1,Old2", "Old,Old1,Old2"]);
  i18n.addResource("en", "translation", "hi", "New");
  expect(await render()).toBe("New,New3,New4");
});

test("plural forms, contexts, formats and nesting follow each call", async () => {
  const texts = {
    n_one: "one",
    n_other: "{{count}}",
    c: "plain",
    c_x: "x",
    f: "{{n, number}}",
    in: "$t(n)!",
  };
  const render = await rendererFor(await instanceWith(texts));
  const calls =
    't("n", { count: 1 }), t("n", { count: 2 }), t("c"), t("c", { context: "x" }), ' +
    't("f", { n: 1000 }), t("f", { n: 2000 }), t("in", { count: 1 }), t("in", { count: 3 })';
  expect(await render(`<%= [${calls}].join(" ") %>`)).toBe("one 2 plain x 1,000 2,000 one! 3!");
});

test("an app's own delimiters and post-processors see every call", async () => {
  const interpolation = { prefix: "[", suffix: "]" };
  const delimited = await rendererFor(await instanceWith({ hi: "[name] {{name}}" }, { interpolation }));
  expect(await delimited(GREET)).toBe("Ann {{name}},&lt;Bo&gt; {{name}}");
  const loud = { type: "postProcessor", name: "loud", process: (text) => text.toUpperCase() };
  const processed = await rendererFor(await instanceWith({ hi: "{{name}}" }, { postProcess: "loud" }, loud));
  expect(await processed(GREET)).toBe("ANN,&lt;BO&gt;");
});

test("renders add no listeners to i18next", async () => {
  const i18n = await instanceWith({ hi: "Hi" });
  const render = await rendererFor(i18n);
  await render(GREET);
  const listen = vi.spyOn(i18n.store, "on");
  await render(GREET);
  expect(listen).not.toHaveBeenCalled();
});
