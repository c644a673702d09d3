import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isMainThread } from "node:worker_threads";
import { resolve as resolveUrl } from "import-meta-resolve";

type Bridge = typeof import("./vitest-import.ts");

interface Vitest {
  readonly vi: { importActual(path: string): Promise<Bridge> };
}

let vitest: Promise<Vitest | undefined> | undefined;

/**
 * Vitest's `import`, if this is one of its workers. Vitest runs the app's modules itself and leaves
 * installed packages to Node, so our own `import` would load a second copy of each.
 */
export async function vitestImport(): Promise<Bridge["importModule"] | undefined> {
  // A program that a test starts has the variable too, and is no worker.
  if (!process.env.VITEST || (isMainThread && !process.send)) return undefined;
  vitest ??= loadVitest().catch(() => undefined);
  const bridge = fileURLToPath(new URL("./vitest-import.ts", import.meta.url));
  // Importing a module with `importActual` directly would go around the test's mocks.
  const loaded = await (await vitest)?.vi.importActual(bridge).catch(() => undefined);
  return loaded?.importModule;
}

async function loadVitest(): Promise<Vitest> {
  const require = createRequire(import.meta.url);
  // The worker's script is in the very copy of Vitest that runs it.
  const paths = [dirname(process.argv[1] ?? "."), resolve(), import.meta.dirname];
  const manifest = require.resolve("vitest/package.json", { paths });
  return import(/* @vite-ignore */ resolveUrl("vitest", pathToFileURL(manifest).href));
}
