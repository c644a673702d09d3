import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { node, ROOT, run } from "../support/built-package.ts";
import { exampleFiles } from "../support/docs.ts";
import { writeProject } from "../support/project.ts";
import { expectReadmeApp } from "../support/readme.ts";

const FIVE_MINUTES = 300_000;
const NPM = ["--no-audit", "--no-fund", "--prefer-offline"];

/** The working tree as a repository of its own, with nothing installed or built. */
async function freshCheckout() {
  const dir = writeProject();
  const tracked = await run(ROOT, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const path of tracked.split("\0"))
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(dir, path));
  const identity = [
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.com",
    "-c",
    "commit.gpgsign=false",
  ];
  for (const args of [
    ["init", "-q"],
    ["add", "."],
    [...identity, "commit", "-qm", "Snapshot"],
  ])
    await run(dir, "git", args);
  return dir;
}

async function tarball(checkout) {
  await run(checkout, "npm", ["pack", ...NPM]);
  return join(
    checkout,
    readdirSync(checkout).find((name) => name.endsWith(".tgz")),
  );
}

test.each([
  ["npm pack", tarball],
  ["a git URL", (checkout) => `git+${pathToFileURL(checkout)}`],
])(
  "installed from %s, it runs the README's example by import and by require",
  { timeout: FIVE_MINUTES },
  async (_name, specifierOf) => {
    const files = exampleFiles("README.md");
    const [imports, body] = files["server.mjs"].split(/\n\n(.*)/s);
    const required = `${imports.replace(/import (\w+) from (".*");/g, "const $1 = require($2);")}\n(async () => {\n${body}})();`;
    const app = writeProject({ ...files, "server.cjs": required, "package.json": "{}" });
    await run(app, "npm", ["install", ...NPM, "fastify", await specifierOf(await freshCheckout())]);

    await expectReadmeApp(app, "server.mjs");
    await expectReadmeApp(app, "server.cjs");
    const installed = readdirSync(join(app, "node_modules/fastify-action-view"));
    expect(installed.filter((name) => name !== "node_modules").sort()).toEqual([
      "LICENSE",
      "README.md",
      "dist",
      "docs",
      "package.json",
    ]);
    expect(await node(app, "node_modules/.bin/action-view", "build")).toContain("3 templates");
  },
);
