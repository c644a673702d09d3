import { expect, test } from "vitest";
import { viewsOf } from "../support/project.ts";
import stored from "./formats/1/blocks.json" with { type: "json" };

test.each(["svg", "slot", "root"])(
  "the block %s of format 1 is a hit, although it compiles to other code",
  async (name) => {
    const cache = {
      getMany: async (keys) => keys.map((key) => stored.fragments[key]),
      set: async () => true,
    };
    const views = await viewsOf(stored.files, { cache });
    expect(await views.render(name, { maker: "test", slot: String })).toContain("fixture");
  },
);
