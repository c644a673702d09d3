import fc from "fast-check";
import { lazy } from "fastify-action-view";
import { expect, test } from "vitest";
import { viewsOf } from "../../support/project.ts";
import { runs } from "../../support/sample.ts";

const LEAVES = ["text", "variable", "lazy", "awaited", "cycle", "captured"];
const BOXES = [
  "fragment",
  "fragment",
  "frame",
  "shown",
  "hidden",
  "loop",
  "partial",
  "component",
  "tag",
  "map",
  "cache",
];

const { nodes } = fc.letrec((tie) => ({
  nodes: fc.array(tie("node"), { minLength: 1, maxLength: 3 }),
  node: fc.oneof({ maxDepth: 4, depthSize: "large" }, fc.record({ kind: fc.constantFrom(...LEAVES) }), {
    weight: 2,
    arbitrary: fc.record({ kind: fc.constantFrom(...BOXES), children: tie("nodes") }),
  }),
}));

/** Writes a tree as templates. Each fragment prints brackets of its own, which show its stretch of the page. */
function write(tree) {
  const files = { "views/_box.html.erb": "<section><%= yield %></section>" };
  const fragments = [];
  /** The fragments around each lazy value. */
  const lazies = {};
  let count = 0;
  const all = (list, around) => list.map((node) => one(node, around)).join("");
  const one = ({ kind, children }, around) => {
    const id = `n${count++}`;
    const isFragment = kind === "fragment" || kind === "frame";
    const inner = children && all(children, isFragment ? [...around, id] : around);
    const block = (body) => `${body.includes("await") ? "async " : ""}() => { %>${body}<% }`;
    if (isFragment) fragments.push({ id, kind });
    if (kind === "lazy" || kind === "awaited") lazies[id] = around;
    if (kind === "partial") files[`views/_${id}.html.erb`] = `<% const v = "${id}" %>${inner}`;
    return {
      text: () => `<p>é ${id}</p>`,
      variable: () => `<% const ${id} = v + "<" %><a href="/<%= v %>"><%= ${id} %></a>`,
      lazy: () => `<%= ${id} %>`,
      awaited: () => `<%= (await ${id}).toUpperCase() %>`,
      cycle: () => (tree.waits ? "" : `<%= cycle("a", "b", "c") %>`),
      captured: () => `<% const ${id} = capture(() => { %><i><%= v %></i><% }) %><%= ${id} %>`,
      fragment: () => `<%= fragment("${id}", ${block(`[${id}]${inner}[/${id}]`)}) %>`,
      frame: () => `[${id}]<%= turboFrameTag("${id}", ${block(inner)}) %>[/${id}]`,
      shown: () => `<% if (v) { %>${inner}<% } %>`,
      hidden: () => `<% if (!v) { %>${inner}<% } %>`,
      loop: () => `<% for (const v of ["x", "y"]) { %>${inner}<% } %>`,
      partial: () => `<%= render("/${id}") %>`,
      component: () => `<%= render("/box", ${block(inner)}) %>`,
      tag: () => `<%= tag.div({ id: v }, ${block(inner)}) %>`,
      map: () => `<%= [1, 2].map(${block(inner)}) %>`,
      cache: () => `<% cacheIf(false, "${id}", ${block(inner)}) %>`,
    }[kind]();
  };
  files["views/page.html.erb"] = `<% const v = "top" %>${all(tree.nodes, [])}`;
  files["layouts/application.html.erb"] = "<main><%= yield %></main>";
  return { files, fragments, lazies };
}

test("a fragment is its stretch of the whole page, and loads nothing outside itself", async () => {
  let checked = 0;
  const property = fc.asyncProperty(nodes, async (list) => {
    // Where templates wait, the order of `cycle` depends on timing, in the whole page too.
    const { files, fragments, lazies } = write({ nodes: list, waits: /awaited/.test(JSON.stringify(list)) });
    const views = await viewsOf(files, { reload: false });
    const render = async (options) => {
      const loaded = [];
      const data = Object.keys(lazies).map((id) => [id, lazy(async () => loaded.push(id) && `${id}&`)]);
      return { html: await views.render("page", Object.fromEntries(data), options), loaded };
    };
    const whole = await render({});
    for (const { id, kind } of fragments) {
      const stretches = [...whole.html.matchAll(new RegExp(`\\[${id}](.*?)\\[/${id}]`, "g"))];
      const { html, loaded } = await render({ fragment: id });
      expect(html).toBe(stretches.map((match) => match[kind === "frame" ? 1 : 0]).join(""));
      expect(loaded.filter((name) => !lazies[name].includes(id))).toEqual([]);
      checked += stretches.length;
    }
  });
  await fc.assert(property, { seed: 16, numRuns: runs(150) });
  expect(checked).toBeGreaterThan(5);
}, 120_000);
