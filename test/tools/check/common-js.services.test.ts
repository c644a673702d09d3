import { expect, test } from "vitest";
import { errorsIn, install } from "../cli/installed.ts";

test("builders in CommonJS are checked like any other", async () => {
  const files = {
    "app/size.ts": "export const size = 1;",
    "views/a.xml.builder.js": 'const { sep } = require("node:path");\nmodule.exports = (xml) => xml.a(sep);',
    "views/b.xml.builder.js": "exports.default = function (xml) { xml.b(); };",
    "views/c.xml.builder.ts": `import type { XmlBuilder } from "fastify-action-view";
      import app = require("../app/size.ts");
      export = (xml: XmlBuilder) => xml.c(app.size.toFxied());`,
    "views/d.xml.builder.js": "module.exports = { a: 1 };",
  };
  const { stdout } = await install(files).run("check");
  expect(errorsIn(stdout, files)).toMatchObject([
    { file: "views/c.xml.builder.ts", at: "toFxied());" },
    { file: "views/d.xml.builder.js", message: expect.stringContaining("exports a function") },
  ]);
});
