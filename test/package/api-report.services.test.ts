import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { node, ROOT } from "../support/built-package.ts";
import { writeFiles, writeProject } from "../support/project.ts";

const report = (dir, ...args) => node(dir, join(ROOT, "scripts/api/report.js"), ...args);

const OPTIONS =
  "interface Base { id: number }\nexport interface Options extends Base { size?: number }\nexport {};";

const index = (folder) => `export type { Options } from "./${folder}/options.ts";
export declare function make(options: import("./${folder}/options.ts").Options): void;`;

function writePackage(files) {
  const exports = { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" } };
  return writeProject({
    "package.json": JSON.stringify({ name: "sample", type: "module", exports }),
    "dist/index.js": "export function make() {}",
    "dist/index.d.ts": index("first"),
    "dist/first/options.d.ts": OPTIONS,
    ...files,
  });
}

test("the report outlasts a move and a new comment, and shows a changed type", async () => {
  const dir = writePackage();
  await report(dir, "--write");
  expect(readFileSync(join(dir, "api-report.md"), "utf8")).toContain(
    "function make(options: Options): void;",
  );

  rmSync(join(dir, "dist/first"), { recursive: true });
  writeFiles(dir, {
    "dist/index.d.ts": index("second"),
    "dist/second/options.d.ts": `/** New. */\n${OPTIONS}`,
  });
  await report(dir);

  writeFiles(dir, { "dist/second/options.d.ts": OPTIONS.replace("id: number", "id: string") });
  await expect(report(dir)).rejects.toThrow(/- +id: number;.*\+ +id: string;.*npm run api/s);
});

test.each([
  [
    "a signature that names an unexported type",
    { "dist/index.d.ts": index("first").replace(/.*\n/, "") },
    "make names the type Options, which no entry point exports.",
  ],
  [
    "a helper that names an unexported type",
    {
      "dist/index.d.ts":
        'import type * as helpers from "./helpers.ts";\nexport type Helpers = typeof helpers;',
      "dist/helpers.d.ts":
        "type Size = 1 | 2;\nexport declare function icon(size: Size): string;\nexport {};",
    },
    "icon names the type Size",
  ],
  [
    "an augmentation that no entry point reaches",
    { "dist/more.d.ts": 'export {};\ndeclare module "./first/options.ts" { interface Options { more: 1 } }' },
    "more.d.ts augments a module",
  ],
])("it refuses %s", async (_name, files, message) => {
  await expect(report(writePackage(files), "--write")).rejects.toThrow(message);
});
