import { createViews } from "fastify-action-view";
import { expect, test } from "vitest";
import { createBuiltViews, runExample } from "../support/docs.ts";

test("an example imports the built package, and not the source", async () => {
  const { views } = await runExample("docs/lookup.md", "vcf", { "views/.keep": "" });
  expect(views.constructor).toBe((await createBuiltViews({ views: [] })).constructor);
  expect(views.constructor).not.toBe((await createViews({ views: [] })).constructor);
});
