import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { createViews } from "fastify-action-view";
import { expect, onTestFinished, test, vi } from "vitest";
import { failureOf, sleep, viewsOf, writeProject } from "../support/project.ts";

const files = { "layouts/application.html.erb": "[<%= yield %>]", "views/shared/_p.html.erb": "p" };

test("renderInline has partials, and a layout only if one is named", async () => {
  const views = await viewsOf(files);
  expect(await views.renderInline('<%= a %><%= render("shared/p") %>', { a: "<" })).toBe("&lt;p");
  expect(await views.renderInline("a", {}, { layout: "application" })).toBe("[a]");
  expect(await views.renderInline("<%= a %>", { a: "<" }, { format: "text" })).toBe("<");
  await expect(views.renderInline("\n<%= 1 + %>")).rejects.toThrow("(inline).erb:2");
});

test("an inline builder is a module or just its body", async () => {
  const views = await viewsOf(files);
  for (const source of ["export default (xml, { a }: { a: number }) => xml.n(a)", "xml.n(assigns.a)"]) {
    expect(await views.renderInline(source, { a: 1 }, { type: "builder" })).toBe("<n>1</n>\n");
  }
});

test("renderFile renders a file outside the view folders", async () => {
  const views = await viewsOf(files);
  const dir = writeProject({ "page.html.erb": "<%= a %>", "notes.txt": "secret" });
  expect(await views.renderFile(join(dir, "page.html.erb"), { a: 1 })).toBe("[1]");
  await expect(views.renderFile(join(dir, "notes.txt"))).rejects.toThrow("No handler takes");
  await expect(views.renderFile(join(dir, "gone.erb"))).rejects.toThrow("There is no file");
});

test("a broken template stops the start only without reload, which production turns off", async () => {
  const broken = { "views/good.html.erb": "good", "views/_bad.html.erb": "<% } %>" };
  expect(await (await viewsOf(broken)).render("good")).toBe("good");
  await expect(viewsOf(broken, { reload: false })).rejects.toThrow("_bad.html.erb:1");
  vi.stubEnv("NODE_ENV", "production");
  onTestFinished(() => vi.unstubAllEnvs());
  await expect(viewsOf(broken)).rejects.toThrow("_bad.html.erb:1");
});

test("a mistyped option is refused", async () => {
  await expect(createViews({ helper: {} })).rejects.toThrow('Did you mean "helpers"?');
  await expect((await viewsOf(files)).render("a", {}, { layuot: false })).rejects.toThrow(
    'Did you mean "layout"?',
  );
});

test("helpers may be values, getters or a module's exports, and belong to one engine", async () => {
  const helpers = {
    site: { name: "Blog" },
    get user() {
      return this.assigns.name;
    },
  };
  const views = await viewsOf(files, { helpers });
  expect(await views.renderInline("<%= site.name %> <%= user %>", { name: "Ann" })).toBe("Blog Ann");
  const other = await viewsOf(files, { helpers: await import("node:querystring") });
  expect(await other.renderInline("<%= typeof site %> <%= stringify({ a: 1 }) %>")).toBe("undefined a=1");
});

test("each render publishes its templates and times", async () => {
  const events = [];
  const listener = (event) => events.push(event);
  subscribe("fastify-action-view:render", listener);
  onTestFinished(() => unsubscribe("fastify-action-view:render", listener));
  const page = '<%= render({ partial: "shared/p", collection: [1, 2] }) %><%= await wait() %>';
  const views = await viewsOf({ ...files, "views/a.html.erb": page });
  await views.render("a", { wait: () => sleep(2) });
  await text(views.stream("a", { wait: () => sleep(2) }));
  const error = await failureOf(views.render("a"));

  const counts = events.map(({ templates }) => templates.map(({ name, count }) => `${name} ${count}`).join());
  expect(counts).toEqual([...Array(2).fill("a 1,shared/_p 2,layouts/application 1"), "a 1,shared/_p 2"]);
  expect(events.map((event) => event.error)).toEqual([undefined, undefined, error]);
  const [{ duration, templates }] = events;
  expect(duration).toBeGreaterThanOrEqual(templates[0].duration);
  expect(templates[0].duration).toBeGreaterThan(0);
});
