import { join } from "node:path";
import fc from "fast-check";
import Fastify from "fastify";
import actionView, { Controller, createViews, FormBuilder } from "fastify-action-view";
import { describe, expect, onTestFinished, test } from "vitest";
import { writeProject } from "../support/project.ts";
import { runs, sampleOf } from "../support/sample.ts";
import { counter, keyvOnMap, STORES } from "./stores.ts";

/** Each reads something that the engine supplies. */
const READS = [
  "projectsPath()",
  "projectUrl(1)",
  'linkTo("Here", null)',
  'isCurrentPage("/a/acme/page")',
  'isCurrentPage("/a/acme/page?q=1")',
  'autoDiscoveryLinkTag("rss")',
  'formWith({ url: "/", scope: "post", errors: { title: ["is short"] } }, (f) => f.textField("title"))',
  'imageTag("logo.png")',
  'javascriptIncludeTag("all")',
  "l(new Date(0))",
  't("hello")',
  "domId({ id: 1 })",
  "siteName",
  "view.brand.color",
  "signature()",
  "motto()",
  "await lateMotto()",
  "await lateLink()",
  "plan",
  'typeof beta === "undefined"',
  "params.account",
  "params.q",
  "request.protocol",
  'request.headers["x-plan"]',
  'params.account === "acme" ? request.host : imagePath("a.png")',
  'render("badge")',
  "badgeByHelper()",
  "service.name()",
  'service.parts.get("inner")[0]()',
  "visitor.name()",
  "ownMotto()",
  "ownService.name()",
  "controller.projectsPath()",
  "controller.account()",
  "controller.params.account",
  "controller.request.hostname.length + controller.request.hostname[0]",
  "reply.request.params.account",
  'reply.request.headers["x-plan"].toUpperCase()',
  "request.raw.url",
  'request["hea" + "ders"]["x-plan"]',
  "planOf(request)",
  "planOf(view[part])",
  "planOf(reply.request)",
  "view[String.fromCharCode(112) + 'arams'].account",
];

/** Each way to cache one of them. */
const WRAPPERS = [
  (at) => `<% cache("k", async () => { %><%= ${READS[at]} %><% }) %>`,
  (at) => `<% cache("o", () => { %>(<%= render("cached${at}") %>)<% }) %>`,
  (at) => `<%= render("cached${at}") %>`,
  (at) => `<%= render({ partial: "read${at}", collection: [1, 2], cached: true }) %>`,
  (at) => `<%= render("frame", {}, async () => { %><%= ${READS[at]} %><% }) %>`,
];

const FILES = Object.fromEntries([
  ["views/_badge.html.erb", "plain"],
  ["views/_frame.html.erb", "<% cache(assigns.page, () => { %><%= yield %><% }) %>"],
  ...["red", "blue"].flatMap((theme) => [
    [`${theme}/_badge.html.erb`, '<% import { color } from "./color.mjs" %><%= color %>'],
    [`${theme}/color.mjs`, `export const color = "${theme}";`],
  ]),
  ...READS.flatMap((read, at) => [
    [`views/_read${at}.html.erb`, `<%= ${read} %>`],
    [`views/_cached${at}.html.erb`, WRAPPERS[0](at)],
    ...WRAPPERS.map((wrap, way) => [`views/page${at}-${way}.html.erb`, wrap(at)]),
  ]),
]);

const COMMON_HELPERS = {
  signature() {
    return `Yours, ${this.siteName}`;
  },
  async lateLink() {
    await null;
    return this.projectsPath();
  },
  badgeByHelper() {
    return this.render("badge");
  },
  planOf: ({ headers }) => headers["x-plan"],
  part: "request",
  get visitor() {
    const { account } = this.params;
    return { name: () => account };
  },
  get plan() {
    return this.request.headers["x-plan"];
  },
};

const builderOf = (name) =>
  class extends FormBuilder {
    textField(field) {
      return `${name} ${super.textField(field)}`;
    }
  };

const oneOf = fc.constantFrom;
const tenants = oneOf("acme", "globex");
const maybe = (make) => oneOf(undefined, "acme", "globex").map((name) => name && make(name));

const scopes = fc.record({
  baseUrl: maybe((name) => `https://${name}.test`),
  assetHost: fc.oneof(
    maybe((name) => `cdn.${name}.test`),
    maybe((name) => (_path, request) => `${name}.${request.params.account}.test`),
  ),
  assetPrefix: maybe((name) => `/${name}`),
  assetGroups: maybe((name) => ({ javascript: { all: [name] } })),
  timeZone: oneOf(undefined, "Asia/Tokyo", "America/Lima"),
  i18n: maybe((name) => (key) => (key === "hello" ? name : undefined)),
  formBuilder: maybe(builderOf),
  modelName: tenants.map((name) => () => name),
  helpers: fc.tuple(tenants, tenants, tenants, fc.boolean()).map(([siteName, color, motto, isBeta]) => ({
    siteName,
    brand: { color },
    motto: () => motto,
    service: { name: () => color, parts: new Map([["inner", [() => motto]]]) },
    async lateMotto() {
      return motto + this.format;
    },
    ...(isBeta && { beta: true }),
  })),
});

const TRAITS = {
  scope: ["a", "b", "c"],
  account: ["acme", "globex"],
  host: ["one.test", "two.test"],
  protocol: ["http", "https"],
  route: ["page", "other"],
  query: ["", "?q=1"],
  title: [undefined, "first", "second"],
  plan: ["free", "paid"],
  theme: ["", "red", "blue"],
};

/** One visitor, and all who differ from them in one trait, so that no other difference can hide a leak. */
const crowds = fc
  .record(Object.fromEntries(Object.entries(TRAITS).map(([trait, values]) => [trait, oneOf(...values)])))
  .chain((first) => {
    const others = Object.entries(TRAITS).flatMap(([trait, values]) =>
      values.filter((value) => value !== first[trait]).map((value) => ({ ...first, [trait]: value })),
    );
    return fc.shuffledSubarray([first, ...others], { minLength: others.length + 1 });
  });

const engines = new Map();

/** Compiles a project once, for all of its apps. */
function engineOf(dir) {
  if (!engines.has(dir))
    engines.set(dir, createViews({ views: join(dir, "views"), reload: false, helpers: COMMON_HELPERS }));
  return engines.get(dir);
}

function controllerOf(name, dir, assigns) {
  return class PagesController extends Controller {
    static helpers = { ownMotto: () => name, ownService: { name: () => name } };
    account() {
      return this.params.account;
    }
    show() {
      const { page, theme } = this.request.headers;
      if (theme) this.prependViewPath(join(dir, theme));
      this.render(`/${page}`, { page, ...assigns });
    }
  };
}

/** An app with a scope for each set of options, under the prefixes /a, /b and /c. */
async function appOf(dir, common, optionsOfScopes, assigns = {}) {
  const app = Fastify({ trustProxy: true });
  onTestFinished(() => app.close());
  await app.register(actionView, { engine: await engineOf(dir), ...common });
  class ProjectsController extends Controller {
    index() {}
    show() {}
  }
  app.register(async (scope) => scope.resources("projects", ProjectsController), { prefix: "/:account" });
  for (const [at, options] of optionsOfScopes.entries()) {
    app.register(async (scope) => {
      await scope.register(actionView, options);
      for (const name of ["page", "other"])
        scope.all(
          `/${"abc"[at]}/:account/${name}`,
          controllerOf(`${at} ${name}`, dir, assigns).action("show"),
        );
    });
  }
  return async (
    page,
    {
      scope,
      account,
      route = "page",
      host = "one.test",
      protocol = "http",
      query = "",
      title,
      plan = "",
      theme = "",
    },
  ) => {
    const { statusCode, body } = await app.inject({
      url: `/${scope}/${account}/${route}${query}`,
      headers: { host, page, theme, "x-forwarded-proto": protocol, "x-plan": plan },
      ...(title && { method: "POST", payload: { post: { title } } }),
    });
    expect(statusCode, body).toBe(200);
    return body;
  };
}

test("cached output equals uncached, whatever the tenants, the scopes and the store", async () => {
  const dir = writeProject(FILES);
  const stores = oneOf(
    () => true,
    () => keyvOnMap().keyv,
    () => keyvOnMap().keyv,
  );
  const property = fc.asyncProperty(
    fc.tuple(scopes, scopes, scopes),
    stores,
    crowds,
    fc.nat(),
    fc.boolean(),
    async (options, createStore, crowd, shift, together) => {
      const [cached, plain] = [
        await appOf(dir, { cache: createStore() }, options),
        await appOf(dir, { cache: false }, options),
      ];
      for (const [at, read] of sampleOf(6, [...READS.entries()])) {
        const page = `page${at}-${(shift + at) % WRAPPERS.length}`;
        const expected = await Promise.all(crowd.map((visitor) => plain(page, visitor)));
        const bodies = [];
        for (const visitor of crowd)
          bodies.push(together ? cached(page, visitor) : await cached(page, visitor));
        expect(await Promise.all(bodies), `${page}: ${read}`).toEqual(expected);
      }
    },
  );
  await fc.assert(property, { seed: 12, numRuns: runs(4), endOnFailure: true });
});

describe.each(STORES)("%s", (_name, storeOptions) => {
  async function runsOf(body, crowd) {
    const source = `<%= projectsUrl() %> <%= siteName %> <% cache("k", () => { %>${body} run <%= next() %><% }) %>`;
    const dir = writeProject({ "views/page.html.erb": source, "dark/_other.html.erb": "" });
    const options = ["acme", "globex"].map((name) => ({
      assetPrefix: `/${name}`,
      helpers: { siteName: name },
    }));
    const visit = await appOf(dir, storeOptions(), options, { next: counter() });
    const runs = [];
    for (const visitor of crowd) runs.push(Number((await visit("page", { scope: "a", ...visitor })).at(-1)));
    return runs;
  }

  test("a fragment that reads nothing of them is shared by tenants, hosts and themes", async () => {
    const crowd = [
      { account: "acme" },
      { account: "globex", host: "two.test", query: "?q=1", theme: "dark" },
    ];
    expect(await runsOf('<%= linkTo("About", "/about") %>', crowd)).toEqual([1, 1]);
  });

  test("each tenant keeps a fragment of its own, whatever else differs", async () => {
    const crowd = ["acme", "globex", "acme", "globex"].map((account, at) => ({
      account,
      host: `h${at}.test`,
      query: `?q=${at}`,
    }));
    expect(await runsOf("<%= projectsPath() %> <%= params.account %>", crowd)).toEqual([1, 2, 1, 2]);
  });

  test("a fragment is kept if its code shows what it reads, or if reply is the app's own name", async () => {
    const crowd = ["acme", "globex", "acme"].map((account) => ({ account }));
    expect(await runsOf("A request. <%= reply.request.params.account %>", crowd)).toEqual([1, 2, 1]);
    expect(await runsOf("<%= [1].map((reply) => String(reply)) %><%= plan %>", crowd)).toEqual([1, 1, 1]);
    expect(await runsOf("<%= controller.account() %>", crowd)).toEqual([1, 2, 3]);
  });

  test("scopes share through a store what reads none of their settings", async () => {
    const crowd = ["a", "b"].map((scope) => ({ scope, account: "acme" }));
    expect(await runsOf("plain", crowd)).toEqual(storeOptions().cache ? [1, 1] : [1, 2]);
  });
});

test("a store that refuses writes still gives the fragments that it has", async () => {
  const { keyv } = keyvOnMap();
  const dir = writeProject({
    "views/page.html.erb": '<% cache("k", () => { %><%= params.account %> <%= next() %><% }) %>',
  });
  const visit = await appOf(dir, { cache: keyv }, [{}], { next: counter() });
  expect(await visit("page", { scope: "a", account: "acme" })).toBe("acme 1");
  keyv.set = async () => false;
  expect(await visit("page", { scope: "a", account: "globex" })).toBe("globex 2");
  expect(await visit("page", { scope: "a", account: "acme" })).toBe("acme 1");
});
