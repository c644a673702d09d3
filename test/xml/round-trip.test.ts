import fc from "fast-check";
import { createXml, createXmlEvents } from "fastify-action-view/xml";
import { expect, test } from "vitest";
import { runs } from "../support/sample.ts";
import { parse, treeCollector, xmlOf } from "./parse.ts";

const AWKWARD = [
  ..."<>&\"'\n\r\t -]\0\b\ufffe\u0085\u2028é東😀",
  "\ud800",
  "\udc00",
  "]]>",
  "-->",
  "<![CDATA[",
  "\n  ",
  "&amp;",
];
const text = fc.oneof(
  fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 5 }),
  fc.string({ unit: "binary", maxLength: 8 }),
);
const name = fc.constantFrom("a", "b", "x:y", "_z.1-", "then", "constructor", "toString");
const { element } = fc.letrec((tie) => ({
  element: fc.record({
    name,
    attributes: fc.uniqueArray(fc.tuple(name, text), { selector: ([key]) => key, maxLength: 3 }),
    lead: fc.option(text, { freq: 2 }),
    children: fc.array(tie("node"), { maxLength: 4 }),
  }),
  node: fc.oneof(
    { maxDepth: 4 },
    fc.record({ method: fc.constantFrom("$text", "$cdata", "$comment"), text }),
    { arbitrary: tie("element"), weight: 3 },
  ),
}));

const legal = (value) => value.replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");

function write(xml, node) {
  if (node.method) return xml[node.method](node.text);
  const block = () => {
    for (const child of node.children) write(xml, child);
  };
  xml.$tag(
    node.name,
    node.lead,
    Object.fromEntries(node.attributes),
    node.children.length > 0 ? block : null,
  );
}

/** The tree that a parser should find. With `indent`, that has white space only where there is no text. */
function expected(root, indent = 0) {
  const tree = treeCollector();
  const visit = (node, depth, indented) => {
    if (node.method) return node.method === "$comment" || tree.text(legal(node.text));
    const hasText = node.lead !== null || node.children.some(({ method }) => /text|cdata/.test(method));
    const breaks = indented && !hasText && node.children.length > 0;
    tree.startTag(node.name, Object.fromEntries(node.attributes.map(([key, value]) => [key, legal(value)])));
    tree.text(legal(node.lead ?? ""));
    for (const child of node.children) {
      if (breaks) tree.text(`\n${" ".repeat((depth + 1) * indent)}`);
      visit(child, depth + 1, breaks);
    }
    if (breaks) tree.text(`\n${" ".repeat(depth * indent)}`);
    tree.endTag();
  };
  visit(root, 0, indent > 0);
  return tree.root();
}

const forAnyTree = (check) => fc.assert(fc.property(element, check), { seed: 6, numRuns: runs(400) });

test.each([0, 2])("any tree of any strings parses back to itself, with indent %i", (indent) => {
  forAnyTree((tree) => {
    expect(parse(xmlOf((xml) => write(xml, tree), { indent }))).toEqual(expected(tree, indent));
  });
});

test("any tree parses back to itself from ASCII when another encoding is declared", () => {
  forAnyTree((tree) => {
    const xml = createXml({ indent: 1 });
    xml.$instruct("xml", { encoding: "ISO-8859-1" });
    write(xml, tree);
    expect(xml.$target()).toMatch(/^\p{ASCII}*$/u);
    expect(parse(xml.$target())).toEqual(expected(tree, 1));
  });
});

test("a target gets the same text as $target() gives", () => {
  forAnyTree((tree) => {
    const pieces = [];
    write(createXml({ indent: 2, target: (piece) => pieces.push(piece) }), tree);
    expect(pieces.join("")).toBe(xmlOf((xml) => write(xml, tree), { indent: 2 }));
  });
});

test("events describe the same tree as a parser finds", () => {
  forAnyTree((tree) => {
    const collector = treeCollector();
    write(createXmlEvents(collector), tree);
    expect(collector.root()).toEqual(expected(tree));
  });
});
