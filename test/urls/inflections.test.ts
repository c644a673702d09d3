import Fastify from "fastify";
import actionView, { asModel, Controller, routesOf } from "fastify-action-view";
import { expect, onTestFinished, test } from "vitest";
import { pluralOf, singularOf } from "../../src/support/inflection.ts";
import { print } from "../helpers/print.ts";
import { viewsOf } from "../support/project.ts";

const PAIRS = `shoe:shoes analysis:analyses taxi:taxis zombie:zombies salesman:salesmen slice:slices quota:quotas
  cache:caches niche:niches beach:beaches valve:valves olive:olives thief:thieves gulf:gulfs human:humans
  specimen:specimens premium:premiums medium:media lens:lenses status:statuses house:houses sku:skus tie:ties
  nursery:nurseries series:series waltz:waltzes size:sizes hero:heroes photo:photos epoch:epochs blouse:blouses
  database:databases address:addresses advice:advice SalesPerson:SalesPeople line_item:line_items URL:URLs`;

class ThingsController extends Controller {
  index() {
    this.renderJson(this.params);
  }
  show() {}
}

async function appWith(options = {}) {
  const app = Fastify();
  onTestFinished(() => app.close());
  return app.register(actionView, { views: [], ...options });
}

test("each noun has both forms, from either", () => {
  for (const [one, many] of PAIRS.split(/\s+/).map((pair) => pair.split(":")))
    expect([pluralOf(one), pluralOf(many), singularOf(many), singularOf(one)]).toEqual([
      many,
      many,
      one,
      one,
    ]);
});

test("the names of version 0.1 work beside the right ones", async () => {
  const app = await appWith();
  app.resources("shoes", ThingsController, (shoes) => shoes.resources("laces", ThingsController));
  app.resources("salesmans", ThingsController);
  const { shoePath, shoPath, shoLacesPath, shoeLacesPath, urlFor } = routesOf(app);
  expect([shoePath(1), shoPath(1)]).toEqual(["/shoes/1", "/shoes/1"]);
  expect([shoeLacesPath({ shoeId: 1 }), shoLacesPath({ shoId: 1 })]).toEqual([
    "/shoes/1/laces",
    "/shoes/1/laces",
  ]);
  expect(urlFor(asModel("salesman", {}))).toBe("/salesmans");
  expect((await app.inject("/shoes/1/laces")).json()).toEqual({ shoeId: "1", shoId: "1" });
  expect(await app.views.renderInline("<%= shoPath(2) %>")).toBe("/shoes/2");
});

test("a route that the app gave the right name keeps it, whichever comes first", async () => {
  const app = await appWith();
  app.get("/s", { config: { as: "shoe" } }, () => "");
  app.resources("shoes", ThingsController);
  app.resources("caches", ThingsController);
  app.get("/c", { config: { as: "cache" } }, () => "");
  const { shoePath, shoPath, cachePath, cachPath } = routesOf(app);
  expect([shoePath(), shoPath(1), cachePath(), cachPath(1)]).toEqual(["/s", "/shoes/1", "/c", "/caches/1"]);
});

test.each(["salesmen", "salesmans"])("a record finds its partial in %s", async (folder) => {
  const views = await viewsOf({
    "views/a.html.erb": "<%= render(row) %>",
    [`views/${folder}/_salesman.html.erb`]: "ok",
  });
  expect(await views.render("a", { row: asModel("salesman", { id: 1 }) })).toBe("ok");
});

test("the inflections option reaches routes and pluralize, in its own engine only", async () => {
  const inflections = {
    irregular: { schema: "schemata", courtMartial: "courtsMartial" },
    uncountable: ["staff"],
  };
  const app = await appWith({ inflections });
  app.resources("schemata", ThingsController);
  app.resources("staff", ThingsController);
  const { schemaPath, staffIndexPath, urlFor } = routesOf(app);
  expect([schemaPath(1), staffIndexPath(), urlFor(asModel("schema", {}))]).toEqual([
    "/schemata/1",
    "/staff",
    "/schemata",
  ]);
  const nouns =
    '["Schema", "kitchen staff", "flagstaff", "court martial"].map((noun) => pluralize(2, noun)).join()';
  expect(await print(nouns, {}, { settings: { inflections } })).toBe(
    "2 Schemata,2 kitchen staff,2 flagstaffs,2 courts martial",
  );
  expect(await print('pluralize(2, "schema")')).toBe("2 schemas");
});

test("the inflections option names the items of a controller's XML", async () => {
  class ExportsController extends Controller {
    index() {
      this.renderXml({ rows: ["a"] }, { root: "all", indent: 0, skipInstruct: true });
    }
  }
  const app = await appWith({ inflections: { irregular: { datum: "rows" } } });
  app.resources("exports", ExportsController);
  expect((await app.inject("/exports")).body).toBe('<all><rows type="array"><datum>a</datum></rows></all>');
});
