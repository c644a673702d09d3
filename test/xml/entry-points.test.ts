import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";

test.each([
  ["xml", ["inflection"]],
  ["tree", []],
])("fastify-action-view/%s loads neither Fastify nor the compiler", async (entry, packages) => {
  const { metafile } = await build({
    absWorkingDir: join(import.meta.dirname, "../.."),
    entryPoints: [`src/${entry}/index.ts`],
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
    metafile: true,
    write: false,
  });
  const imported = Object.values(metafile.inputs).flatMap(({ imports }) => imports.map(({ path }) => path));
  const outside = imported.filter(
    (path) => !new RegExp(`^node:|^src/(${entry}|output|escaping|errors|support)/`).test(path),
  );
  expect([...new Set(outside)]).toEqual(packages);
});
