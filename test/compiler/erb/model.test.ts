import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { renderErb } from "../../support/project.ts";
import { runs } from "../../support/sample.ts";
import { ASSIGNS, PARTIALS, plainTemplates, templatesWithBlocks } from "./model.ts";

async function printsAsModelled({ source, expected }) {
  expect(await renderErb(source, ASSIGNS, PARTIALS)).toBe(expected);
}

describe("a sound template compiles, and prints what the model says", () => {
  // The compiler optimises loops only in templates without blocks, so those get a run of their own.
  test.each([
    ["with conditions and loops", plainTemplates, runs(300)],
    ["with blocks, errors and waiting too", templatesWithBlocks, runs(600)],
  ])("%s", (_name, templates, numRuns) =>
    fc.assert(fc.asyncProperty(templates, printsAsModelled), { seed: 3, numRuns }),
  );
});
