import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import tsconfig from "./tsconfig.json" with { type: "json" };

const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [path = ""]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(path, import.meta.url)),
}));

// These need Chromium, Redis, xmllint, feedparser or the npm registry.
const services = "test/**/*.services.test.ts";

export default defineConfig({
  resolve: { alias },
  test: {
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: "node",
          globalSetup: "test/support/global-setup.ts",
          include: ["test/**/*.test.ts"],
          exclude: [services],
        },
      },
      { extends: true, test: { name: "services", include: [services] } },
    ],
  },
});
