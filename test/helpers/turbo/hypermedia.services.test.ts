import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { lazy } from "fastify-action-view";
import { expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { sleep } from "../../support/project.ts";
import { serve } from "../../support/server.ts";

const newPage = useBrowser();
const { resolve } = createRequire(import.meta.url);
const SCRIPTS = { turbo: resolve("@hotwired/turbo"), htmx: resolve("htmx.org/dist/htmx.js") };

const FILES = {
  "layouts/application.html.erb": `<!doctype html><head><meta name="htmx-config" content='{"historyCacheSize":0}'>
    <script src="/<%= params.library %>.js"></script></head><body><h1><%= stats %></h1><%= yield %></body>`,
  "views/turbo.html.erb": `<a id="away" href="/page/turbo?q=away">Away</a>
    <%= turboFrameTag("results", { data: { turboAction: "advance" } }, () => { %>
      <p id="text"><%= defer("Loading", async () => await found) %></p><a id="next" href="/page/turbo?q=next">Next</a>
    <% }) %>`,
  "views/htmx.html.erb": `<a id="away" hx-boost="true" href="/page/htmx?q=away">Away</a>
    <%= fragment("results", () => { %><div id="results">
      <p id="text"><%= defer("Loading", async () => await found) %></p>
      <a id="next" hx-get="/page/htmx?q=next" hx-target="#results" hx-swap="outerHTML" hx-push-url="true">Next</a>
    </div><% }) %>`,
  "views/list.html.erb": `<!doctype html><script src="/turbo.js"></script>
    <ul id="list"><li id="a" class="row">a</li><li id="b" class="row">b</li></ul><div id="form"><input id="field"></div>`,
  "views/change.turbo_stream.erb": `<%= turboStream.appendAll(".row", "!") %><%= turboStream.remove("a") %>
    <%= turboStream.update("form", { method: "morph" }, () => { %><input id="field" class="done"><% }) %>`,
  "views/_twin.html.erb": '<li id="a">new<script>window.runs = (window.runs ?? 0) + 1</script></li>',
  "views/insert.rjs.ts": `export default (page, { position }) => {
    page.insertHtml(position, /top|bottom/.test(position) ? "list" : "b", { partial: "twin" });
  };`,
};

async function start() {
  const loads = [];
  const server = await serve(FILES, (app) => {
    for (const [name, file] of Object.entries(SCRIPTS))
      app.get(`/${name}.js`, (_request, reply) => reply.type("text/javascript").send(readFileSync(file)));
    app.get("/page/:library", ({ params, query: { q = "first" } }, reply) => {
      const assigns = { found: lazy(() => sleep(30, q)), stats: lazy(() => loads.push(q) && "Stats") };
      const options = { stream: true, fragment: params.library === "htmx" ? "htmx" : undefined };
      return reply.freshWhen({ etag: q }).render(params.library, assigns, options);
    });
    app.get("/list", (_request, reply) => reply.render("list", {}, { layout: false }));
    app.get("/change", (_request, reply) => reply.render("change"));
    app.get("/insert/:position.:format", ({ params }, reply) => reply.render("insert", params));
  });
  return { ...server, loads, page: await newPage() };
}

test.each(["turbo", "htmx"])(
  "%s swaps a fragment, and the back button brings whole pages",
  async (library) => {
    const { origin, page, loads } = await start();
    const shows = async (text) => {
      await page.waitForFunction((text) => document.querySelector("#text")?.textContent === text, text);
      expect(await page.locator("h1").allInnerTexts()).toEqual(["Stats"]);
    };
    await page.goto(`${origin}/page/${library}`);
    await shows("first");
    await page.click("#next");
    await shows("next");
    await page.waitForURL(/q=next/);
    expect(loads).toEqual(["first"]);
    await page.click("#away");
    await shows("away");
    await page.goBack();
    await shows("next");
    // From another document, the browser itself restores the URL that was last fetched as a fragment.
    await page.goto(`${origin}/list`);
    await page.goBack();
    await shows("next");
  },
);

test("Turbo applies actions to several targets, and morphs", async () => {
  const { origin, page, fetchText } = await start();
  await page.goto(`${origin}/list`);
  await page.evaluate(() => Object.assign(document.querySelector("#field"), { kept: true }));
  await page.evaluate((html) => Turbo.renderStreamMessage(html), (await fetchText("/change")).body);
  await page.waitForSelector(".done");
  expect(await page.locator("li").allInnerTexts()).toEqual(["b!"]);
  expect(await page.evaluate(() => document.querySelector("#field").kept)).toBe(true);
});

test.each(["top", "bottom", "before", "after"])(
  "both formats of an insertion at %s agree",
  async (position) => {
    const { origin, page, fetchText } = await start();
    const results = [];
    for (const format of ["turbo_stream", "js"]) {
      await page.goto(`${origin}/list`);
      const { body } = await fetchText(`/insert/${position}.${format}`);
      if (format === "js") await page.addScriptTag({ content: body });
      else await page.evaluate((html) => Turbo.renderStreamMessage(html), body);
      await page.waitForFunction(() => window.runs === 1);
      results.push(await page.locator("li").allInnerTexts());
    }
    const expected = /top|before/.test(position) ? ["new", "b"] : ["b", "new"];
    expect(results).toEqual([expected, expected]);
  },
);
