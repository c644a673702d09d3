// Compiles src/ to dist/, or to the folder given. The code is bundled, because Node takes longer
// to find some hundred small modules than to run them.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import { build } from "rolldown";

const ENTRIES = {
  index: "index",
  xml: "xml/index",
  tree: "tree/index",
  "fastify-view": "fastify/fastify-view",
  ejs: "engine/ejs/handler",
  prettier: "tools/format/plugin",
  "cli/main": "tools/cli/main",
  // loadCompiler() seeks it by this name, beside the chunk that asks.
  compiler: "compiler/modules/compiler",
};

/**
 * Each file adds to the time of an import, so what the main entry shares with these modules is one chunk
 * for each. The smallest comes first, so that a small entry does not load the engine.
 */
const SHARED_CHUNKS = {
  "tree-parts": ENTRIES.tree,
  "syntax-parts": ENTRIES.prettier,
  "xml-parts": ENTRIES.xml,
  engine: "engine/engine",
};

const outDir = process.argv[2] ?? "dist";
const modules = realpathSync(mkdtempSync(join(tmpdir(), "action-view-build-")));
rmSync(outDir, { recursive: true, force: true });
try {
  const tsc = ["node_modules/typescript/bin/tsc", "--project", "tsconfig.build.json"];
  const folders = ["--outDir", modules, "--declarationDir", join(outDir, "types")];
  const { status } = spawnSync(process.execPath, [...tsc, ...folders], { stdio: "inherit" });
  if (status !== 0) throw new Error("The source does not compile.");
  await build({
    cwd: modules,
    input: Object.fromEntries(Object.entries(ENTRIES).map(([name, path]) => [name, `./${path}.js`])),
    external: (specifier) => !specifier.startsWith(".") && !isAbsolute(specifier),
    platform: "node",
    output: {
      dir: resolve(outDir),
      polyfillRequire: false,
      comments: { jsdoc: false },
      // One character beyond ASCII makes Node decode a whole file slowly, and keep it at twice the size.
      charset: "ascii",
      codeSplitting: { groups: Object.entries(SHARED_CHUNKS).map(([name, path]) => sharedChunk(name, path)) },
    },
  });
  // Vitest runs a file of an installed package itself only if it is TypeScript, so this one ships as it is.
  copyFileSync("src/compiler/modules/vitest-import.ts", join(outDir, "vitest-import.ts"));
} finally {
  rmSync(modules, { recursive: true, force: true });
}

function sharedChunk(name, path) {
  let loaded;
  return {
    debugName: name,
    name(id, graph) {
      loaded ??= [ENTRIES.index, path].map((start) => modulesLoadedBy(start, graph));
      return loaded.every((ids) => ids.has(id)) ? name : null;
    },
  };
}

/** A module and all that it imports, directly or not. What it loads with `import()` is left out. */
function modulesLoadedBy(path, graph) {
  const ids = new Set([join(modules, `${path}.js`)]);
  for (const id of ids) for (const imported of graph.getModuleInfo(id)?.importedIds ?? []) ids.add(imported);
  return ids;
}
