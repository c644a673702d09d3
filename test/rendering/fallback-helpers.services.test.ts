import { appendFileSync, cpSync, symlinkSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { builtPackage, ROOT } from "../support/built-package.ts";
import { COMPILERS, errorsIn, install } from "../tools/cli/installed.ts";

const ADDED = ["badge", "chip", "pill"];

const FILES = {
  "src/types.ts": `import type { HelperMethods } from "fastify-action-view";
const helpers = { chip: (count: number) => count };
declare module "fastify-action-view" {
  interface View extends HelperMethods<typeof helpers> {}
  interface SharedAssigns { pill: (count: number) => string }
}`,
  "views/built-in.html.erb": `<%# locals: () %><%= badge("a") %><%= view.badge("a") %><%= badge(1) %>`,
  "views/undeclared.html.erb": `<%= badge("a") %><%= badge(2) %>`,
  "views/_local.html.erb": `<%# locals: (badge: (count: number) => string) %><%= badge(1) %><%= badge("local") %>`,
  "views/helper.html.erb": `<%# locals: () %><%= chip(1) %><%= chip("helper") %>`,
  "views/assign.html.erb": `<%# locals: () %><%= pill(1) %><%= pill("assign") %>`,
  "views/_released.html.erb": `<%# locals: (domId: () => string) %><%= domId({ id: 1 }) %>`,
};

test.each(COMPILERS)(
  "with %s, the check lets data and an app's helper hide a new helper",
  async (compiler) => {
    const app = install(FILES, { compiler });
    // The app gets the types of a later release, which has more helpers.
    const later = join(app.dir, "node_modules/fastify-action-view");
    unlinkSync(later);
    cpSync(builtPackage(), later, { recursive: true, filter: (path) => !path.endsWith("/node_modules") });
    symlinkSync(join(ROOT, "node_modules"), join(later, "node_modules"), "dir");
    const view = 'import("./view.ts").View';
    const added = ADDED.map(
      (name) => `export declare function ${name}(this: ${view}, text: string): string;\n`,
    );
    appendFileSync(join(later, "dist/types/helpers/all.d.ts"), added.join(""));

    const { stdout } = await app.run("check");
    const errors = errorsIn(stdout, FILES).map(({ file, at }) => `${file} ${at}`);
    expect(errors.sort()).toEqual([
      'views/_local.html.erb "local") %>',
      'views/assign.html.erb "assign") %>',
      "views/built-in.html.erb 1) %>",
      'views/helper.html.erb "helper") %>',
      "views/undeclared.html.erb 2) %>",
    ]);
  },
);
