import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import { parseSync, Visitor } from "oxc-parser";
import { expect, test } from "vitest";

/**
 * A folder may import only from the rows above its own. A file belongs to the longest path that it starts
 * with, so "fastify" stands for the files directly in that folder.
 */
const LAYERS = [
  ["support", "errors"],
  ["output"],
  ["escaping"],
  ["xml", "tree"],
  ["compiler"],
  ["handlers"],
  ["lookup"],
  ["rendering"],
  ["cache", "urls"],
  ["helpers"],
  ["engine"],
  ["fastify/patches"],
  ["fastify/reply"],
  ["fastify/controller"],
  ["fastify/routing"],
  ["fastify/dev"],
  ["fastify"],
  ["tools"],
  ["index.ts"],
];

/** Two folders in one row may be linked in one direction. */
const WITHIN_A_ROW = ["errors -> support", "tree -> xml"];

/** The public `View` and `Controller` refer to each other, so one file must import types from below. */
const EXCEPTIONS = [
  "helpers/view.ts imports fastify",
  "helpers/view.ts imports ../fastify/controller/controller.ts",
];

const rowOf = (folder) => LAYERS.findIndex((row) => row.includes(folder));

function folderOf(file) {
  const holders = LAYERS.flat().filter((folder) => `${file}/`.startsWith(`${folder}/`));
  return holders.sort((a, b) => b.length - a.length)[0];
}

/** Every module that a file names, for its values or only for its types. */
function modulesNamedIn(file, code) {
  const named = [];
  const source = (node) => named.push(node.source?.value ?? node.source?.quasis?.[0].value.cooked);
  new Visitor({
    ImportDeclaration: source,
    ImportExpression: source,
    ExportAllDeclaration: source,
    ExportNamedDeclaration: source,
    TSImportType: source,
    TSModuleDeclaration: ({ id }) => named.push(id.value),
  }).visit(parseSync(file, code).program);
  return named.filter((name) => typeof name === "string");
}

function violationsIn(file, code) {
  const from = folderOf(file);
  if (!from) return [`${file} is in no layer`];
  const isAllowed = (name) => {
    if (name.startsWith("fastify-action-view")) return false;
    if (/^@?fastify\b/.test(name)) return rowOf(from) > rowOf("engine");
    if (!name.startsWith(".")) return true;
    const to = folderOf(posix.join(posix.dirname(file), name));
    return to === from || (to && rowOf(to) < rowOf(from)) || WITHIN_A_ROW.includes(`${from} -> ${to}`);
  };
  return modulesNamedIn(file, code).flatMap((name) => (isAllowed(name) ? [] : `${file} imports ${name}`));
}

test("each folder imports only from the folders above it, and Fastify only from fastify/ down", () => {
  const files = readdirSync("src", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.replaceAll(sep, "/"));
  expect(files).toContain("rendering/render.ts");
  expect(files.flatMap((file) => violationsIn(file, readFileSync(`src/${file}`, "utf8")))).toEqual(
    EXCEPTIONS,
  );
});

test.each([
  ["rendering/a.ts", 'import { a } from "../cache/key.ts";'],
  ["rendering/a.ts", 'import type { A } from "../cache/key.ts";'],
  ["rendering/a.ts", 'import "../cache/key.ts";'],
  ["rendering/a.ts", 'export type { A } from "../cache/key.ts";'],
  ["rendering/a.ts", 'export * from "../cache/key.ts";'],
  ["rendering/a.ts", 'const load = () => import("../cache/key.ts");'],
  ["rendering/a.ts", "const load = () => import(`../cache/key.ts`);"],
  ["rendering/a.ts", 'type A = typeof import("../cache/key.ts");'],
  ["rendering/a.ts", 'declare module "../cache/key.ts" {}'],
  ["rendering/a.ts", 'import type { View } from "../index.ts";'],
  ["rendering/a.ts", 'import type { View } from "fastify-action-view";'],
  ["engine/a.ts", 'import type { FastifyReply } from "fastify";'],
  ["urls/a.ts", 'import "../cache/key.ts";'],
  ["fastify/controller/a.ts", 'import "../routing/resources.ts";'],
  ["fastify/reply/a.ts", 'import "../dev/dev-tools.ts";'],
  ["unlisted/a.ts", ""],
])("the check rejects %s with: %s", (file, code) => {
  expect(violationsIn(file, code)).toHaveLength(1);
});
