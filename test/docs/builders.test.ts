import { once } from "node:events";
import { expect, test } from "vitest";
import { runExample, testTemplates } from "../support/docs.ts";

const PAGE = "docs/builders.md";

testTemplates(PAGE, { assigns: { title: "Q&A" } });

test("the example of createHtml gives what it says", async () => {
  expect((await runExample(PAGE, "createHtml()")).page).toBe("<!DOCTYPE html><p>1 &lt; 2<br></p>");
});

test("the bookstore has its author and book", async () => {
  expect((await runExample(PAGE, "class Bookstore")).store).toEqual({
    name: "Corner Books",
    authors: [{ name: "Leo Tolstoy", born: 1828, books: [{ title: "War and Peace" }] }],
  });
});

test("the button closes its panel", async () => {
  const { panel } = await runExample(PAGE, "class Widget");
  const closed = once(panel, "close");
  panel.children[0].emit("click");
  expect(await closed).toEqual([]);
});
