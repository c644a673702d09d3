import { text } from "node:stream/consumers";
import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { viewsOf } from "../support/project.ts";
import { runs } from "../support/sample.ts";
import { CHANGES, createAssigns, handlers, helpers, partials, REACHES, READS, spell } from "./changes.ts";

const region = fc.constantFrom("a", "b", "c");
const turns = fc.nat(6);

const { nodes } = fc.letrec((tie) => ({
  nodes: fc.array(tie("node"), { maxLength: 4 }),
  node: fc.oneof(
    { maxDepth: 3 },
    fc.record({ kind: fc.constant("text"), words: fc.constantFrom("x", "é", "😀", "long") }),
    fc.record({ kind: fc.constantFrom("await", "promise"), turns }),
    fc.record({ kind: fc.constantFrom("read", "ask"), region }),
    fc.record({ kind: fc.constantFrom("write", "flush"), region, children: tie("nodes") }),
    fc.record({
      kind: fc.constantFrom("partial", "items", "asyncItems", "block", "capture", "wrap"),
      children: tie("nodes"),
    }),
  ),
}));

const textOf = ({ words }) => (words === "long" ? "ü".repeat(20_000) : words);

/** Writes a tree as ERB, adding its partials to the files. */
function toErb(tree, files) {
  return tree
    .map((node) => {
      const inner = toErb(node.children ?? [], files);
      // A block has to be async to wait, for a value or for a writer that it has started.
      const waits = /await|(?:render|async).*(?:yield|hasContentFor)\(/.test(inner);
      const block = `${waits ? "async " : ""}() => { %>.${inner}<% }`;
      const partial = () => {
        const name = `p${Object.keys(files).length}`;
        files[`views/_${name}.html.erb`] = inner;
        return name;
      };
      return {
        text: () => textOf(node),
        await: () => `<% await wait(${node.turns}) %>,`,
        promise: () => `<%= wait(${node.turns}) %>`,
        read: () => `<%= yield("${node.region}") ?? "-" %>`,
        ask: () => `<%= hasContentFor("${node.region}") %>`,
        write: () => `<% contentFor("${node.region}", ${block}) %>,`,
        flush: () => `<% contentFor("${node.region}", ${block}, { flush: true }) %>,`,
        partial: () => `<%= render("${partial()}") %>`,
        items: () => `<%= render({ partial: "${partial()}", collection: [1, 2] }) %>`,
        asyncItems: () => `<%= render({ partial: "${partial()}", collection: twoItems() }) %>`,
        block: () => `<% [1].forEach(${block}) %>,`,
        capture: () => `<%= capture(${block}) %>`,
        wrap: () => `<%= render("wrap", {}, ${block}) %>`,
      }[node.kind]();
    })
    .join("");
}

/** What a tree prints when nothing ever waits. */
function inOrder(tree, regions) {
  return tree
    .map((node) => {
      const inner = () => inOrder(node.children, regions);
      const write = (flush) => {
        const content = `.${inner()}`;
        regions[node.region] = (flush ? "" : (regions[node.region] ?? "")) + content;
        return ",";
      };
      return {
        text: () => textOf(node),
        await: () => ",",
        promise: () => "w",
        read: () => regions[node.region] ?? "-",
        ask: () => node.region in regions,
        write: () => write(false),
        flush: () => write(true),
        partial: inner,
        items: () => inner() + inner(),
        asyncItems: () => inner() + inner(),
        block: () => `.${inner()},`,
        capture: () => `.${inner()}`,
        wrap: () => `[.${inner()}]`,
      }[node.kind]();
    })
    .join("");
}

async function wait(count) {
  for (let turn = 0; turn < count; turn++) await nextTurn();
  return "w";
}

async function* twoItems() {
  yield await wait(1);
  yield await wait(2);
}

test("any tree of partials, regions and delays prints the same, streamed, buffered or run in order", async () => {
  const property = fc.asyncProperty(nodes, nodes, nodes, async (page, head, foot) => {
    const files = { "views/_wrap.html.erb": "<% await wait(2) %>[<%= yield %>]" };
    files["views/page.html.erb"] = toErb(page, files);
    files["layouts/application.html.erb"] = `${toErb(head, files)}<%= yield %>${toErb(foot, files)}`;
    const views = await viewsOf(files, { reload: false });

    const regions = {};
    const body = inOrder(page, regions);
    const expected = inOrder(head, regions) + body + inOrder(foot, regions);
    const short = (whole) => whole.replaceAll("ü".repeat(20_000), "(long)");
    expect(short(await views.render("page", { wait, twoItems }))).toBe(short(expected));
    expect(short(await text(views.stream("page", { wait, twoItems })))).toBe(short(expected));
  });
  await fc.assert(property, { seed: 20240305, numRuns: runs(300) });
});

test("a change that a page makes to an assign shows in the layout, however each of them spells it", async () => {
  const spelling = fc.tuple(...[CHANGES, REACHES, READS].map((list) => fc.constantFrom(...list)));
  const cases = [
    ...CHANGES.map((change) => [change, "meta", "meta.title"]),
    ...REACHES.flatMap((reach) =>
      ["<% $M.title = $T %>", "<% $M.rename($T) %>"].map((change) => [change, reach, "meta.title"]),
    ),
    ...fc.sample(spelling, { seed: 20240305, numRuns: runs(200) }),
  ];
  const files = { ...partials };
  for (const [at, [change, reach]] of cases.entries())
    files[`views/page${at}.html.erb`] = `<% await wait() %>${spell(change, reach, "new")}`;
  for (const [at, read] of READS.entries())
    files[`layouts/read${at}.html.erb`] = `<%= ${read} %>|<%= yield %>`;
  const views = await viewsOf(files, { reload: false, helpers, handlers });

  const stale = [];
  for (const [at, [change, reach, read]] of cases.entries()) {
    const options = { layout: `read${READS.indexOf(read)}` };
    const buffered = await views.render(`page${at}`, createAssigns(), options);
    const streamed = await text(views.stream(`page${at}`, createAssigns(), options));
    if (buffered !== "new|" || streamed !== "new|")
      stale.push([spell(change, reach, "new"), read, buffered, streamed].join("  "));
  }
  expect(stale).toEqual([]);
});
