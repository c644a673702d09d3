import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { writeProject } from "../../support/project.ts";

describe("the parser loads on first use", () => {
  const banner =
    'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);';
  const module = join(import.meta.dirname, "../../../src/helpers/text/html/sanitize.ts");
  const contents = `import { sanitize } from ${JSON.stringify(module)}; console.log(String(sanitize("<b onclick=x>&copy;")));`;

  test.each([
    ["an ESM bundle", "app.mjs", { format: "esm" }],
    ["an ESM bundle with a banner", "app.mjs", { format: "esm", banner: { js: banner } }],
    ["a CommonJS bundle", "app.cjs", { format: "cjs" }],
  ])("in %s, without node_modules", async (_name, file, options) => {
    const outfile = join(writeProject(), file);
    const stdin = { contents, resolveDir: import.meta.dirname };
    await build({ stdin, outfile, bundle: true, platform: "node", logLevel: "error", ...options });
    expect(execFileSync(process.execPath, [outfile], { encoding: "utf8" })).toBe("<b>©</b>\n");
  });

  test("in a module that Node runs", () => {
    const dir = writeProject({ "app.mjs": contents }, { linked: true });
    expect(
      execFileSync(process.execPath, ["--import", "tsx", "app.mjs"], { cwd: dir, encoding: "utf8" }),
    ).toBe("<b>©</b>\n");
  });
});
