import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { fingerprintOf } from "../../src/cache/fingerprint.ts";
import { keyedSourceOf } from "../../src/cache/keyed-sources.ts";
import { BUILT_IN_HELPERS } from "../../src/helpers/index.ts";
import * as source from "../../src/index.ts";
import stored from "./formats/1/helpers.json" with { type: "json" };
import { bodiesOf, filesCalling } from "./formats/1/helpers-site.ts";

test("a fragment of format 1 is a hit, whichever helper its template calls", async () => {
  const views = mkdtempSync(join(tmpdir(), "action-view-keys-"));
  onTestFinished(() => rmSync(views, { recursive: true }));
  const files = filesCalling(stored.builtIns);
  mkdirSync(join(views, "pages"));
  for (const [file, text] of Object.entries(files)) writeFileSync(join(views, file), text);
  const cache = { getMany: async (keys) => keys.map((key) => stored.fragments[key]), set: async () => true };

  const bodies = Object.entries(await bodiesOf(source, { views, files, cache, maker: "this test" }));

  expect(bodies).toHaveLength(181);
  expect(bodies.filter(([, body]) => body !== "by the fixture")).toEqual([]);
});

test("the fingerprint of an app's form builder has its own source, and not that of FormBuilder", () => {
  class RowBuilder extends source.FormBuilder {}
  expect(fingerprintOf(RowBuilder, {})).toBe(`0 ${RowBuilder}FormBuilder`);
});

test("a built-in helper that format 1 lacks is keyed by its name", () => {
  const helpers = BUILT_IN_HELPERS.open();
  helpers.define("later", { value: () => "any code" });
  expect(keyedSourceOf("later", helpers)).toBe("later");
});
