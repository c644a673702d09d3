import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createInstalledApp } from "../support/built-package.ts";
import fragments from "./formats/1/fragments.json" with { type: "json" };
import { FILES, OWN, SHARED, siteOf } from "./formats/1/site.ts";

/**
 * Users keep such fragments, so these are never made again. The tenant acme of site.ts stored them.
 */
async function visitorOf(tenant) {
  const dir = createInstalledApp(FILES);
  const built = await import(join(dir, "node_modules/fastify-action-view/dist/index.js"));
  const store = { getMany: async (keys) => keys.map((key) => fragments[key]), set: async () => true };
  const sites = [];
  for (const translates of [false, true]) {
    for (const cache of [false, store]) {
      const site = await siteOf(built, {
        views: join(dir, "views"),
        cache,
        tenant,
        maker: "this test",
        translates,
      });
      onTestFinished(() => site.app.close());
      sites.push(site);
    }
  }
  return async (page) => {
    const [plain, cached] = sites.slice(page === "translation" ? 2 : 0);
    return { fresh: await plain.visit(page), cached: await cached.visit(page) };
  };
}

test("fragments of format 1 whose keys were right are hits, and another tenant's are misses", async () => {
  const visit = await visitorOf("globex");
  for (const page of Object.keys(SHARED)) {
    const { fresh, cached } = await visit(page);
    expect(fresh, page).toContain("by this test");
    expect.soft(cached, page).toBe(fresh.replaceAll("by this test", "by the fixture"));
  }
  for (const page of Object.keys(OWN)) {
    const { fresh, cached } = await visit(page);
    expect.soft(cached, page).toBe(fresh);
  }
});

test("a fragment of format 1 that shows this tenant's own base URL is a hit", async () => {
  const visit = await visitorOf("acme");
  expect((await visit("baseUrl")).cached).toBe("https://acme.test/posts by the fixture");
});
