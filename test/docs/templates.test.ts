import { expect, test } from "vitest";
import { runExample, testTemplates } from "../support/docs.ts";

testTemplates("docs/erb.md");
testTemplates("docs/layouts-and-partials.md");

test("the Markdown handler renders a page in its layout", async () => {
  const files = { "views/pages/about.md": "# About", "layouts/application.html.erb": "[<%= yield %>]" };
  expect((await runExample("docs/lookup.md", "markdown", files)).html).toBe("[<h1>About</h1>\n]");
});

test("the added format escapes nothing", async () => {
  const { views } = await runExample("docs/lookup.md", "vcf", { "views/card.vcf.erb": "FN:<%= name %>" });
  expect(await views.render("card", { name: "A & B" })).toBe("FN:A & B");
});

test("the own helpers print what their comment says", async () => {
  const { html } = await runExample("docs/helpers/own-helpers.md", "shout");
  expect(html).toBe('<section class="panel"><h1>Q&amp;A</h1></section>');
});
