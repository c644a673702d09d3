// Small apps whose templates import in one way each. Every app prints "shared" if its template saw what the app set.
export const CLI = "node_modules/fastify-action-view/dist/cli/main.js";
export const TSC = "node_modules/typescript/bin/tsc";

const json = JSON.stringify;

const STATE = `export let owner: string = "a second copy";
  export const claim = () => { owner = "shared"; };
  export default function read() { return owner; }`;

/** The app claims the module only after its templates have imported it, so a binding that is not live fails. */
const main = (imports) => `import { createViews } from "fastify-action-view";
  ${imports}
  (async () => {
    const index = process.cwd() + "/compiled-views/index.mjs";
    const options = process.argv.includes("precompiled") ? { precompiled: (await import(index)).default } : {};
    const views = await createViews({ ...options, reload: false });
    claim();
    process.stdout.write(await views.render("a"));
  })();`;

const page = (specifier) =>
  `<% import read, { owner } from "${specifier}" %><%= owner === read() ? owner : "a stale binding" %>`;

/** An app in src/ that tsc compiles to dist/. Its template imports by an alias that a base configuration has. */
export const compiledApp = (type) => ({
  "package.json": json({ type }),
  "config/base.json": `// A comment.\n${json({ compilerOptions: { outDir: "../dist", paths: { "@/*": ["../src/*"] } } })}`,
  "tsconfig.json": json({
    extends: "./config/base.json",
    compilerOptions: { module: "nodenext", rootDir: "src", noCheck: true, types: [] },
    include: ["src"],
  }),
  "src/state.ts": STATE,
  "src/main.ts": main('import { claim } from "./state.js";'),
  "views/a.html.erb": `${page("@/state")} <%= render("b") %>`,
  "views/_b.html.erb": page("../src/state.ts"),
  "launch.mjs": 'import "./dist/main.js";',
});

/** Plain JavaScript, with modules that the condition `edge` and `#imports` choose. */
export const CONDITIONAL_APP = {
  "package.json": json({
    type: "module",
    imports: { "#state": { edge: "./edge.js", default: "./usual.js" } },
  }),
  "edge.js": STATE.replace(": string", ""),
  "usual.js": 'export const owner = "the default condition"; export default () => owner;',
  "node_modules/kit/package.json": json({
    exports: { edge: { "module-sync": "./edge.mjs" }, default: "./usual.mjs" },
  }),
  "node_modules/kit/edge.mjs": 'export default "edge";',
  "node_modules/kit/usual.mjs": 'export default "usual";',
  "main.js": main('import { claim } from "#state";'),
  "views/a.html.erb":
    `${page("#state")} <% import kit from "kit"; const name = "../edge" + ".js" %><%= kit %> ` +
    '<%= [import.meta.resolve("#state"), import.meta.resolve("../edge.js"), import.meta.resolve(name)]' +
    '.every((url) => url === "file://" + process.cwd() + "/edge.js") %>',
};

/** A CommonJS app, and a package with a file for each kind of module. */
export const DUAL_PACKAGE_APP = {
  "package.json": "{}",
  "node_modules/dual/package.json": json({ exports: { import: "./a.mjs", require: "./a.cjs" } }),
  "node_modules/dual/a.mjs": 'export const state = { owner: "a second copy" };',
  "node_modules/dual/a.cjs": "exports.state = {};",
  "main.js": main(
    'const claim = () => { state.owner = "shared"; };\nconst { state } = require("dual");',
  ).replace(/import (.*) from (".*");/, "const $1 = require($2);"),
  "views/a.html.erb": '<% import { state } from "dual" %><%= state.owner %>',
};

/** Builders in each form of CommonJS. */
export const COMMON_JS_BUILDERS = {
  "package.json": "{}",
  "state.js": 'exports.owner = "a second copy";',
  "main.mjs": main('import state from "./state.js";\nconst claim = () => { state.owner = "shared"; };'),
  "views/word.js": 'module.exports = "near";',
  "views/a.html.erb": '<%= render("b") %><%= render("c") %><%= render("d") %><%= render("e") %>',
  "views/_b.html.builder.js": `const state = require("../state");
    module.exports = (html) => html.b(state.owner + require("./word") + require("node:path").basename(__dirname));`,
  "views/_c.html.builder.ts":
    'import state = require("../state.js");\nexport = (html: any) => html.i(state.owner);',
  "views/_d.html.builder.ts": `import type { HtmlBuilder } from "fastify-action-view";
    import { basename } from "node:path";
    exports.default = (html: HtmlBuilder) => html.u(basename(__filename));`,
  "views/_e.html.builder.ts": 'export default (html: any) => html.s(require("../state").owner);',
};

/** TypeScript that one Node or another refuses. The app itself is JavaScript. */
export const TYPESCRIPT_SHAPES = {
  "main.mjs": main("const claim = () => {};"),
  "lib/post.ts": "export interface Post { id: number }\nexport const one: number = 1;",
  "lib/types.ts": 'import { Post, one } from "./post.ts";\nexport default ((_post?: Post) => one)();',
  "lib/data.json": "2",
  "lib/json.ts": 'import data from "./data.json";\nexport default data;',
  "lib/three/index.ts": "export default 3;",
  "lib/folder.ts": 'export { default } from "./three";',
  "lib/enum.ts": "enum Size { Large = 4 }\nexport default Size.Large;",
  "lib/old/package.json": json({ type: "commonjs" }),
  "lib/old/five.ts": "export default 5 as number;",
  "lib/six.cts": "export = 6;",
  "views/a.html.erb": `<% ${["types", "json", "folder", "enum", "old/five", "six.cts"]
    .map((name, at) => `import n${at} from "../lib/${name}";`)
    .join(" ")} %><%= [n0, n1, n2, n3, n4, n5] %>`,
};
