import { expect, onTestFinished, test } from "vitest";
import { codeBlocks, createBuiltViews, runExample } from "../support/docs.ts";

const PAGE = "docs/records.md";

test("the named rows print what the page shows", async () => {
  const { app } = await runExample(PAGE, "asModel");
  onTestFinished(() => app.close());
  const { code } = codeBlocks(PAGE).find(({ lang }) => lang === "html");
  expect((await app.inject("/issues")).body).toBe(code);
});

test("the options name and key a row", async () => {
  const { views } = await runExample(PAGE, "createViews");
  const rows = [
    { kind: "post", uuid: "u" },
    { kind: "post", uuid: "u", draft: true },
  ];
  expect(await views.renderInline("<%= rows.map((row) => domId(row)).join() %>", { rows })).toBe(
    "post_u,new_post",
  );
});

test("a date-only column shows its day", async () => {
  const { code, output } = codeBlocks(PAGE).find(({ code }) => code.includes("dateOnly("));
  expect(await (await createBuiltViews({ views: [] })).renderInline(code)).toBe(output);
});
