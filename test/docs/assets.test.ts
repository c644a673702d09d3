import { expect, test } from "vitest";
import { codeBlocks, runExample, testTemplates } from "../support/docs.ts";
import { testCallTables } from "./call-tables.ts";

const page = "docs/helpers/assets.md";

const manifest = {
  "_shared.js": { file: "assets/shared-B7PI925R.js" },
  "src/main.ts": {
    file: "assets/main-BRBmoGS9.js",
    css: ["assets/main-5UjPuW-k.css"],
    imports: ["_shared.js"],
  },
};

testTemplates(page);
testCallTables(page);

test.each(["assetGroups", "viteManifest", "importmap"])(
  "the example of %s prints what the page shows",
  async (option) => {
    const files = { "views/.keep": "", "dist/.vite/manifest.json": JSON.stringify(manifest) };
    const { html } = await runExample(page, option, files);
    expect(`${html}\n`).toBe(codeBlocks(page).find(({ code }) => code.includes(option)).output);
  },
);
