import { expect, test } from "vitest";
import { runExample } from "../support/docs.ts";

const page = (site) => `<p>Welcome to ${site}, Ann</p>\n`;

test.each([
  ["reply.locals.site", "/", "Blog"],
  ["admin/views", "/admin", "Admin"],
  ["fastifyView", "/", "Blog"],
])("the app with %s serves its page", async (marker, path, site) => {
  const { app } = await runExample("docs/fastify.md", marker);
  expect((await app.inject(path)).body).toBe(page(site));
});

test("the engine renders alone", async () => {
  expect((await runExample("docs/fastify.md", "views.close")).html).toBe(page("Blog"));
});

test("the development tools start and stop", async () => {
  const { app } = await runExample("docs/development.md", "explorer");
  expect((await app.inject("/_views")).body).toContain("<h1>Views</h1>");
  await app.close();
});
