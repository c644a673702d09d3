import { expect, test } from "vitest";
import { codeBlocks, runExample, testTemplates } from "../support/docs.ts";

const PAGE = "docs/xml.md";
const posts = [
  { id: 1, title: "Tom & Jerry" },
  { id: 2, title: "1 < 2" },
];

testTemplates(PAGE, { assigns: { posts, rows: posts } });

test("the example of a target writes its file", async () => {
  expect((await runExample(PAGE, "createWriteStream")).saved).toBe(
    "<list><item>a</item><item>b</item></list>",
  );
});

test("the example of events hears what it says", async () => {
  expect((await runExample(PAGE, "createXmlEvents")).seen).toEqual(["greeting en", "Hi & bye", "/greeting"]);
});

test("the example of toXml gives the document after it", async () => {
  const { output } = codeBlocks(PAGE).find(({ code }) => code.includes("toXml(firm"));
  expect((await runExample(PAGE, "toXml(firm")).document).toBe(output);
});
