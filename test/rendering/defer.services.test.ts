import helmet from "@fastify/helmet";
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { gate } from "../support/project.ts";
import { serve } from "../support/server.ts";

const openPage = useBrowser();

const PAGE = `<!DOCTYPE html><html><body>
<table><%= defer(() => { %><tr><td>loading rows</td></tr><% }, async () => { %><% for (const n of await rows) { %><tr><td><%= n %></td></tr><% } %><% }) %><tr><td>last</td></tr></table>
<div id="outer"><%= defer("loading outer", async () => { await outer %>outer <%= defer("loading inner", () => Promise.resolve("inner")) %><% }) %></div>
<p id="failing"><%= defer("loading", () => failing, { error: "sorry" }) %></p>
<footer>end</footer></body></html>`;

test("sections replace their fallbacks in Chromium: in a table, nested, failing, under a CSP", async () => {
  const [rows, outer, failing] = [gate(), gate(), gate()];
  const assigns = { rows: rows.promise, outer: outer.promise, failing: failing.promise };
  const { origin } = await serve({ "views/page.html.erb": PAGE }, async (app) => {
    await app.register(helmet, { enableCSPNonces: true });
    app.get("/", (_request, reply) => reply.render("page", assigns, { stream: true }));
  });
  const page = await openPage();
  const cells = () => page.locator("table > tbody > tr > td").allTextContents();
  await page.goto(origin, { waitUntil: "commit" });
  await page.locator("footer").waitFor();
  expect(await cells()).toEqual(["loading rows", "last"]);

  outer.open();
  await page.getByText("outer inner").waitFor();
  expect(await cells()).toEqual(["loading rows", "last"]);
  rows.open(["<a>", "b"]);
  failing.fail(new Error("down"));
  await page.waitForLoadState("load");

  expect(await cells()).toEqual(["<a>", "b", "last"]);
  expect(await page.textContent("#failing")).toBe("sorry");
  expect(await page.locator("template, script").count()).toBe(0);
});
