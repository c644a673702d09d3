import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { failureOf, renderErb, sleep, viewsOf } from "../support/project.ts";

test("1,000 interleaved renders never see each other's locals, regions, assigns or locale", async () => {
  const views = await viewsOf({
    "layouts/application.html.erb": '<%= yield("head") %>|<%= yield %>|<%= mine %>',
    "views/a.html.erb":
      '<% await wait(1); assigns.mine = id %><%= render({ partial: "row", collection: [id, id] }) %>' +
      "<% [2, 3].forEach(async (step) => { await wait(step) %><%= id %><% }) %>",
    "views/_row.html.erb":
      '<% await wait(4 + rowCounter); contentFor("head", () => { %><%= row %><% }) %>en<%= locale %>',
    "views/_row.fr.html.erb":
      '<% await wait(4 + rowCounter); contentFor("head", () => { %><%= row %><% }) %>fr<%= locale %>',
  });
  const renders = Array.from({ length: 1000 }, async (_, n) => {
    const [id, language] = [`(${n})`, n % 2 ? "fr" : "en"];
    const locale = `${language}-x${n}`;
    const args = ["a", { id, wait: (step) => sleep((n * 7 + step * 13) % 11) }, { locale }];
    const page = await (n % 3 ? views.render(...args) : text(views.stream(...args)));
    expect(page).toBe(`${id}${id}|${(language + locale).repeat(2)}${id}${id}|${id}`);
  });
  await Promise.all(renders);
});

test("no key of the data is special", async () => {
  const data = JSON.parse(
    '{ "__proto__": { "polluted": 1 }, "constructor": "c", "layout": "x", "format": "f", "yield": "y", "assigns": "a", "render": "r", "$$f": 1 }',
  );
  const source =
    '<%= [typeof polluted, constructor, __proto__.polluted, format, yield, assigns.layout, render("p", data)] %>';
  const files = { "views/posts/_p.html.erb": "<%= typeof polluted %><%= constructor %>" };
  expect(await renderErb(source, { ...data, data }, files)).toBe("undefinedc1fxundefinedc");
  expect({}.polluted).toBeUndefined();
});

test("a failing or abandoned render leaves no unhandled rejection", async () => {
  const unhandled = [];
  const note = (reason) => unhandled.push(reason);
  process.on("unhandledRejection", note);
  onTestFinished(() => process.off("unhandledRejection", note));
  const fail = (ms) => sleep(ms).then(() => Promise.reject(new Error("late")));
  const views = await viewsOf({
    "views/a.html.erb":
      'x<%= fail(3) %><%= render("p") %><% provide("r", fail(2)); [1].forEach(async () => { %>x<% await fail(4) }) %>' +
      "<% capture(async () => { %>x<% await fail(5) }); if (now) throw new Error('now'); await fail(1) %><%= never %>",
    "views/_p.html.erb": "<% await fail(6) %>",
  });
  await failureOf(views.render("a", { fail, now: true, never: fail(1) }));
  await failureOf(views.render("a", { fail, now: false, never: fail(0) }));
  await failureOf(views.render("missing", { never: fail(1) }));
  await failureOf(
    views.renderInline(
      '<% const a = fail(2), b = fail(1) %><%= render("p", { c: fail(1) }) %><% await a; await b %>',
      { fail },
    ),
  );
  views.stream("a", { never: fail(1) }).destroy();
  const started = views.stream("a", { fail: (ms) => fail(ms + 10), now: false, never: fail(1) });
  started.once("data", () => started.destroy());
  await sleep(80);
  expect(unhandled).toEqual([]);
});
