import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { Engine } from "../../src/engine/engine.ts";
import * as builtIn from "../../src/helpers/all.ts";
import { BUILT_IN_HELPERS, HELPER_DECLARATIONS } from "../../src/helpers/index.ts";
import { RESERVED_HELPERS } from "../../src/helpers/released.ts";
import { HelperSet } from "../../src/rendering/helper-set.ts";
import { writeProject } from "../support/project.ts";

const added = {
  badge(text) {
    return `${this.format} badge ${text}`;
  },
  get gadgets() {
    return { count: () => 3 };
  },
};

/** An engine of a later release, which has two more built-in helpers. */
async function laterEngine(files, options = {}) {
  const helpers = Object.defineProperties({ ...builtIn }, Object.getOwnPropertyDescriptors(added));
  const parent = await Engine.create({ views: [] });
  Object.assign(parent, { helpers: HelperSet.builtIn(helpers, HELPER_DECLARATIONS, RESERVED_HELPERS) });
  const engine = await Engine.create({ views: join(writeProject(files), "views"), ...options }, parent);
  onTestFinished(() => Promise.all([engine.close(), parent.close()]));
  return engine;
}

async function render(page, assigns = {}, { partial = "", ...options } = {}) {
  const engine = await laterEngine({ "views/show.html.erb": page, "views/_card.html.erb": partial }, options);
  return engine.render("show", assigns);
}

const own = (text) => `own ${text}`;

describe("a built-in helper that was added after the first release", () => {
  test("is called with the view, by its name, as a value and as a method", async () => {
    const page = `<%= badge(1) %>|<%= [2].map(badge) %>|<%= view.badge(3) %>|<%= gadgets.count() %>`;
    expect(await render(page)).toBe("html badge 1|html badge 2|html badge 3|3");
  });

  test("loses to an assign, and stays a method of the view", async () => {
    const page = `<%= badge(1) %>|<%= gadgets.count() %>|<%= view.badge(2) %>`;
    expect(await render(page, { badge: own, gadgets: { count: () => 0 } })).toBe("own 1|0|html badge 2");
  });

  test.each(["", "<%# locals: (badge) %>"])("loses to a local of the partial %j", async (signature) => {
    const page = `<%= render("card", { badge: own }) %>|<%= badge(2) %>`;
    expect(await render(page, { own }, { partial: `${signature}<%= badge(1) %>` })).toBe(
      "own 1|html badge 2",
    );
  });

  test("loses to an app's helper, which still wins over an assign", async () => {
    const page = `<%= badge(1) %>|<%= view.badge(2) %>`;
    expect(await render(page, { badge: () => "data" }, { helpers: { badge: own } })).toBe("own 1|own 2");
  });

  test("makes a streamed layout wait for the assign that hides it", async () => {
    const engine = await laterEngine({
      "views/layouts/application.html.erb": `<%= badge(1) %>|<%= yield %>`,
      "views/show.html.erb": `<% await new Promise((done) => setTimeout(done)); assigns.badge = own %>page`,
    });
    expect((await engine.stream("show", { own }).toArray()).join("")).toBe("own 1|page");
  });
});

describe("a released helper", () => {
  test("wins over an assign and a local when its name is called", async () => {
    const page = `<%= titleize("a b") %>|<%= render("card", { titleize }) %>`;
    expect(await render(page, { titleize: own }, { partial: `<%= titleize("c d") %>` })).toBe("A B|C D");
  });

  test("is still built in, and the list of them does not grow", () => {
    expect(RESERVED_HELPERS.filter((name) => !BUILT_IN_HELPERS.has(name))).toEqual([]);
    expect(RESERVED_HELPERS).toHaveLength(171);
  });
});
