import { readFileSync } from "node:fs";
import { join } from "node:path";
import etag from "@fastify/etag";
import actionView from "fastify-action-view";
import { request } from "undici";
import { expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { writeFiles, writeProject } from "../../support/project.ts";
import { createApp, serve } from "../../support/server.ts";
import { follow } from "../../support/stream.ts";

const openPage = useBrowser();

test("Chromium follows an edit, a broken save and its mending by itself", async () => {
  const save = (source) => ({ "views/page.html.erb": `<!DOCTYPE html><h1>${source}</h1>` });
  const setUp = (app) => app.get("/", (_request, reply) => reply.render("page"));
  const { origin, dir } = await serve(save("first"), setUp, { errorPage: true, liveReload: true });
  const page = await openPage();
  await page.goto(origin);
  for (const [source, shown] of [
    ["second", "second"],
    ["<%= 1 + %>", "not complete"],
    ["mended", "mended"],
  ]) {
    writeFiles(dir, save(source));
    await page.locator("h1", { hasText: shown }).waitFor();
  }
  expect(await page.textContent("h1")).toBe("mended");
});

const LIBRARIES = {
  turbo: "@hotwired/turbo/dist/turbo.es2017-umd.js",
  htmx: "htmx.org/dist/htmx.js",
};

test.each(Object.entries(LIBRARIES))(
  "visits by %s share one connection, and an edit still shows",
  async (_name, path) => {
    const save = (heading) => ({
      "views/page.html.erb": `<!DOCTYPE html><html><head><script src="/library.js"></script></head>
      <body hx-boost="true"><h1>${heading} <%= number %></h1><a href="/<%= number + 1 %>">Next</a></body></html>`,
    });
    const setUp = (app) => {
      const library = readFileSync(join(import.meta.dirname, "../../../node_modules", path));
      app.get("/library.js", (_request, reply) => reply.type("text/javascript").send(library));
      app.get("/:number(^\\d+)", ({ params }, reply) =>
        reply.render("page", { number: Number(params.number) }),
      );
    };
    const { origin, dir } = await serve(save("first"), setUp, { liveReload: true });
    const page = await openPage();
    const requests = [];
    page.on("request", (request) => requests.push(request.resourceType()));
    await page.goto(`${origin}/1`);
    for (let number = 2; number <= 9; number++) {
      const script = page.waitForResponse(/reload\.js/);
      await page.evaluate(() => document.querySelector("a").click());
      await Promise.all([script, page.locator("h1", { hasText: `first ${number}` }).waitFor()]);
      // htmx boosts a new link only once it has settled. Until then, a click loads a whole page.
      await page.locator("a:not(.htmx-added)").waitFor();
    }
    expect(requests.filter((type) => type === "document" || type === "eventsource")).toEqual([
      "document",
      "eventsource",
    ]);
    writeFiles(dir, save("second"));
    await page.locator("h1", { hasText: "second 9" }).waitFor();
  },
);

test.each([
  ["freshWhen's ETag", { etag: 1 }],
  ["freshWhen's date", { lastModified: new Date(0) }],
  ["@fastify/etag", undefined],
])("a restart reloads a page once, and shows the new code, with %s", async (_name, validators) => {
  const dir = writeProject({ "views/page.html.erb": "<!DOCTYPE html><h1><%= heading() %></h1>" });
  const start = async (heading, port) => {
    const { app } = createApp();
    if (!validators) await app.register(etag);
    await app.register(actionView, {
      views: join(dir, "views"),
      liveReload: true,
      helpers: { heading: () => heading },
    });
    app.get("/", (_request, reply) => reply.freshWhen(validators ?? {}).render("page"));
    return { app, origin: await app.listen({ port, host: "127.0.0.1" }) };
  };
  const { app, origin } = await start("first", 0);
  const page = await openPage();
  const connected = () => page.waitForResponse(/_views\/changes/);
  await Promise.all([connected(), page.goto(origin)]);
  let loads = 0;
  page.on("request", (each) => {
    if (each.isNavigationRequest()) loads++;
  });

  await app.close();
  const second = await start("second", Number(new URL(origin).port));
  await page.locator("h1", { hasText: "second" }).waitFor();
  // The page has the server's version, so nothing makes it reload again.
  const events = follow((await request(`${second.origin}/_views/changes`)).body);
  await events.until("data:");
  const version = /data: (.*)/.exec(events.soFar)[1];
  expect(await page.locator("script").getAttribute("src")).toBe(`/_views/reload.js?${version}`);
  expect(loads).toBe(1);
});
