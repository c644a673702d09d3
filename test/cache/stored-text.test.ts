import { expect, test } from "vitest";
import { viewsOf } from "../support/project.ts";
import blocks from "./formats/1/blocks.json" with { type: "json" };
import loops from "./formats/1/loops.json" with { type: "json" };
import components from "./formats/2/components.json" with { type: "json" };

test.each([
  ["svg", blocks],
  ["slot", blocks],
  ["root", blocks],
  ["awaited", loops],
  ["for_await", loops],
  ["sorted", loops],
  ["for_each", loops],
  ["component", components],
  ["yields", components],
])("the stored block %s is a hit, although it compiles to other code", async (name, stored) => {
  const cache = {
    getMany: async (keys) => keys.map((key) => stored.fragments[key]),
    set: async () => true,
  };
  const views = await viewsOf(stored.files, { cache });
  expect(await views.render(name, { maker: "test", slot: name === "slot" && String })).toContain("fixture");
});
