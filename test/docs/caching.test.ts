import { expect, onTestFinished, test } from "vitest";
import { keyvOnMap } from "../cache/stores.ts";
import { codeBlocks, runExample, testTemplates } from "../support/docs.ts";
import { serve } from "../support/server.ts";

const PAGE = "docs/caching.md";
const post = { id: 1, title: "Q&A", updatedAt: new Date(0) };

testTemplates(PAGE, { assigns: { post, posts: [post] } });

test("the example with Redis starts, and connects only when a template uses the cache", async () => {
  const { app } = await runExample(PAGE, "KeyvRedis", { "views/home.html.erb": "home" });
  onTestFinished(() => app.close());
  expect(await app.views.render("home")).toBe("home");
});

test("an entry is stored as the page shows", async () => {
  const { keyv, reads } = keyvOnMap();
  const source =
    '<% cache("k", () => { provide("title", "Q&A") %><script nonce="<%= reply.cspNonce.script %>"></script><% }) %>';
  const route = (_request, reply) =>
    Object.assign(reply, { cspNonce: { script: "0123456789abcdef" } }).render("home");
  const { fetchText } = await serve({ "views/home.html.erb": source }, (app) => app.get("/", route), {
    cache: keyv,
  });
  await fetchText("/");

  const [[key]] = reads;
  expect(key).toMatch(/^action-view:[\w-]{43}$/);
  const shown = codeBlocks(PAGE).find(({ lang }) => lang === "json");
  expect(JSON.parse(await keyv.get(key))).toEqual(JSON.parse(shown.code));
});
