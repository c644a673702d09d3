import { join } from "node:path";
import { createViews } from "fastify-action-view";
import { expect, test, vi } from "vitest";
import { buildViews } from "../../src/tools/build/build-views.ts";
import { failureOf, sleep, viewsOf, writeProject } from "../support/project.ts";

const shout = {
  name: "shout",
  translate: ({ text }) => ({ code: `export default ${JSON.stringify(text.toUpperCase())} as string;` }),
  instantiate: (exports) => (data) => `${exports.default} ${data.count}`,
};

async function build(files, handlers) {
  const dir = writeProject(files);
  const { entry } = await buildViews({ views: join(dir, "views"), out: join(dir, "out"), handlers });
  return { views: join(dir, "views"), precompiled: (await import(entry)).default };
}

test("a module handler's template may be a function", async () => {
  const views = await viewsOf({ "views/a.shout": "hey" }, { handlers: { shout } });
  expect(await views.render("a", { count: 2 })).toBe("HEY 2");
});

test("a module handler's template may be a program, which writes piece by piece", async () => {
  const instantiate = (exports) => ({
    async: true,
    async run(context, locals) {
      context.write(sleep(1, exports.default));
      context.write(await sleep(1, locals.mark));
      context.end();
    },
  });
  const files = { "views/a.html.erb": '[<%= render("b", { mark: "!" }) %>]', "views/_b.shout": "hey" };
  const views = await viewsOf(files, { handlers: { shout: { ...shout, instantiate } } });
  expect(await views.render("a")).toBe("[HEY!]");
});

test("a build stores the module, so the app does not translate it again", async () => {
  const built = await build({ "views/a.shout": "hey" }, { shout });
  const translate = vi.fn();
  const views = await createViews({ ...built, handlers: { shout: { ...shout, translate } } });
  expect(await views.render("a", { count: 2 })).toBe("HEY 2");
  expect(translate).not.toHaveBeenCalled();
});

test("a handler is not given a module that another one made", async () => {
  const views = await createViews({ ...(await build({ "views/a.erb": "hey" })), handlers: { erb: shout } });
  expect(await views.render("a", { count: 2 })).toBe("HEY 2");
});

test.each([
  [{ translate: () => "code" }, "translate() returned"],
  [{ instantiate: () => "text" }, "instantiate() returned"],
  [{ name: undefined }, "{ name, translate, instantiate }"],
])("a bad module handler is refused: %o", async (change, message) => {
  const options = { handlers: { shout: { ...shout, ...change } }, reload: false };
  expect((await failureOf(viewsOf({ "views/a.shout": "" }, options))).message).toContain(message);
});
