import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vitest/config";
import tsconfig from "./tsconfig.json" with { type: "json" };

const paths: Record<string, string[]> = tsconfig.compilerOptions.paths;

/** Tests import the package's source by its name. The examples of the docs find the built package. */
const source: Plugin = {
  name: "source",
  enforce: "pre",
  resolveId(name, importer) {
    const [path] = Object.hasOwn(paths, name) ? paths[name] : [];
    if (path && !importer?.includes("/docs-example/")) return fileURLToPath(new URL(path, import.meta.url));
  },
  configureVitest({ experimental_defineCacheKeyGenerator: defineCacheKey }) {
    // The files that a test writes are never seen again, so they would only fill the cache.
    defineCacheKey(({ id }) => id.startsWith(import.meta.dirname) && JSON.stringify(paths));
  },
};

// These are slow, or need Chromium, Redis, xmllint, feedparser or the npm registry. The docs' examples
// are slow because they run on the built package.
const services = ["test/**/*.services.test.ts", "test/docs/**/*.test.ts"];

// Of these, `npm test` runs only a sample.
const sampled = readdirSync(join(import.meta.dirname, "test"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".test.ts"))
  .map((name) => `test/${name}`)
  .filter((file) => readFileSync(join(import.meta.dirname, file), "utf8").includes('/support/sample.ts"'));

export default defineConfig({
  plugins: [source],
  test: {
    maxWorkers: "100%",
    // A worker imports the source once for all its files, so a test must undo what it changes in the process.
    isolate: false,
    unstubEnvs: true,
    experimental: { fsModuleCache: true, fsModuleCachePath: ".tmp/vitest-cache" },
    globalSetup: "test/support/global-setup.ts",
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // Node itself loads the built package, as it does in an app.
    server: { deps: { external: [/\/shared-\w+\/built-package\//] } },
    projects: [
      {
        extends: true,
        test: {
          name: "node",
          include: ["test/**/*.test.ts"],
          exclude: services,
        },
      },
      {
        extends: true,
        test: {
          name: "services",
          include: [...services, ...sampled],
          provide: { exhaustive: true },
          testTimeout: 180_000,
          hookTimeout: 300_000,
        },
      },
    ],
  },
});
