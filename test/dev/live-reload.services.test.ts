import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { writeFiles } from "../support/project.ts";
import { serve } from "../support/server.ts";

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
