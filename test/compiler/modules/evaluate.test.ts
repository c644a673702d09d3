import { join } from "node:path";
import { expect, test } from "vitest";
import { evaluate } from "../../../src/compiler/modules/evaluate.ts";
import { failureOf, writeProject } from "../../support/project.ts";

const LIBRARY = `export let n = 0;
  export const bump = () => ++n;
  export function self() { return this; }
  export class Box { size = 2 }
  const odd = "odd";
  export { odd as "not a name" };
  export default "main";`;

async function exportsOf(text) {
  const file = join(writeProject({ "lib.mjs": LIBRARY }), "a.ts");
  return (await evaluate({ file, text }, { code: text })).exports;
}

test.each([
  ["a live import", 'import { n, bump } from "./lib.mjs"; bump(); export default [n, { n }];', [1, { n: 1 }]],
  ["a hoisted import", 'export default main; import main from "./lib.mjs";', "main"],
  ["a namespace", 'import * as lib from "./lib.mjs"; export default new lib.Box().size;', 2],
  ["a quoted name", 'import { "not a name" as a } from "./lib.mjs"; export default a', "odd"],
  ["no this", 'import { self } from "./lib.mjs"; export default [self(), self``, self?.()];', Array(3)],
  ["a class", 'import { Box } from "./lib.mjs"; class B extends Box {} export default new B().size;', 2],
  [
    "a shadowed import",
    'import { n } from "./lib.mjs"; const f = (n) => n; export default [f(5), { n: 6 }.n, n];',
    [5, 6, 0],
  ],
  ["top-level await", 'export default (await import("./lib.mjs")).default', "main"],
  ["import() first", 'export default import("node:os") instanceof Promise', true],
  [
    "text that looks like code",
    'export default "é😀 import.meta" + `\nexport {};`',
    "é😀 import.meta\nexport {};",
  ],
  ["import.meta", 'const é = "😀"; export default é + import.meta.filename.slice(-4)', "😀a.ts"],
  [
    "a named default",
    "export const a = 1, b = 2; export default class A { static n = a + b }",
    expect.objectContaining({ n: 3 }),
  ],
  ["a name as default", "let a = 1; export default a; a++;", 1],
  ["an export in a string", "export default `\nexport const a = 1;\n`", "\nexport const a = 1;\n"],
  ["a hashbang", "#!/usr/bin/env node\nexport default 1", 1],
])("a module keeps its meaning as a function: %s", async (_name, text, expected) => {
  expect((await exportsOf(text)).default).toEqual(expected);
});

test("leading exports need no second parse to work", async () => {
  const exports = await exportsOf(
    "export const a = 1;\nexport default async function f() { return a + f.length; }",
  );
  expect([exports.a, await exports.default()]).toEqual([1, 1]);
});

test("every form of export works, and is live", async () => {
  const exports = await exportsOf(`import { bump } from "./lib.mjs";
    export * from "./lib.mjs";
    export * as all from "./lib.mjs";
    export { n as count, default as main } from "./lib.mjs";
    export { bump as raise };
    export const { a, b: [c = 3, ...d] } = { a: 1, b: [undefined, 4] }, Box = "own";
    export let calls = 0;
    export enum Size { Large = 9 }
    export default function () { calls++; }
    [1].map(String);`);
  exports.raise();
  exports.default();
  expect({ ...exports }).toMatchObject({
    n: 1,
    count: 1,
    main: "main",
    a: 1,
    c: 3,
    d: [4],
    Box: "own",
    calls: 1,
  });
  expect([exports.all.n, exports.Size.Large]).toEqual([1, 9]);
});

test("an error keeps its line and column after rewritten names", async () => {
  const line = 'const a: string = "é" + n + n, b = n.x.y;';
  const error = await failureOf(exportsOf(`import { n } from "./lib.mjs";\ntype T = 1;\n\n${line}`));
  expect(error).toMatchObject({ line: 4, column: line.indexOf("y;") + 1 });
});
