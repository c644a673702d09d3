import { expect, test } from "vitest";
import { createBuiltViews, readPage } from "../support/docs.ts";

/** Tests each row of a page's tables that holds just a call and its result. */
export function testCallTables(page) {
  const rows = [...readPage(page).matchAll(/^\| `(\w+\([^`]*\))` \| `([^`]*)` \|$/gm)].map((match) =>
    match.slice(1),
  );
  if (rows.length === 0) throw new Error(`${page} has no table of calls.`);
  test.each(rows)("%s", async (call, result) => {
    const views = await createBuiltViews({ views: [] });
    expect((await views.renderInline(`<%= ${call} %>`)).replace(/\s/g, " ")).toBe(result);
  });
}
