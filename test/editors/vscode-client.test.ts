import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { ROOT } from "../support/built-package.ts";
import { writeProject } from "../support/project.ts";

const FOLDER = join(ROOT, "editors/vscode");
const [{ text: BUNDLE }] = buildSync({
  entryPoints: [join(FOLDER, "src/extension.ts")],
  bundle: true,
  platform: "node",
  packages: "external",
  write: false,
}).outputFiles;

const DEPENDS = '{ "dependencies": { "fastify-action-view": "1" } }';
const INSTALLED = {
  "node_modules/fastify-action-view/package.json": '{ "bin": { "action-view": "main.js" } }',
  "node_modules/fastify-action-view/main.js": "",
};

/** Runs the extension against a stand-in for VS Code, which records what it is asked to do. */
function activate(files, { isTrusted = true, folder = "" } = {}) {
  const dir = writeProject(files);
  const [servers, warnings, on] = [[], [], {}];
  const listen = (name) => (listener) => Object.assign(on, { [name]: listener });
  const uriOf = (fsPath) => ({ scheme: "file", fsPath, toString: () => fsPath });
  const setLanguage = (document, languageId) => {
    on.close(document);
    on.open(Object.assign(document, { languageId }));
  };
  const workspace = {
    isTrusted,
    textDocuments: [],
    getWorkspaceFolder: () => ({ uri: uriOf(join(dir, folder)) }),
    getConfiguration: () => ({
      get: (name, fallback) => (name === "arguments" ? ["--views", "v"] : fallback),
    }),
    onDidOpenTextDocument: listen("open"),
    onDidCloseTextDocument: listen("close"),
    onDidChangeWorkspaceFolders: listen("folders"),
    onDidChangeConfiguration: listen("settings"),
  };
  const modules = {
    vscode: {
      workspace,
      Uri: { file: uriOf },
      commands: { registerCommand: (name, run) => listen(name)(run) },
      languages: { setTextDocumentLanguage: setLanguage },
      window: { showWarningMessage: (message) => warnings.push(message) },
    },
    "vscode-languageclient/node": {
      LanguageClient: class {
        constructor(_id, _name, server) {
          this.start = async () => servers.push(server);
          this.dispose = async () => servers.splice(servers.indexOf(server), 1);
        }
      },
    },
  };
  const module = {};
  new Function("module", "require", BUNDLE)(module, (name) => modules[name] ?? createRequire(dir)(name));
  module.exports.activate({ subscriptions: [] });
  const open = (path) => {
    const document = { uri: uriOf(join(dir, path)), languageId: "erb", isClosed: false };
    workspace.textDocuments.push(document);
    on.open(document);
    return document;
  };
  return { dir, servers, warnings, open, setLanguage, restart: on["actionView.restart"] };
}

test("each app that depends on the package gets the language, and one server", async () => {
  const { dir, servers, open, restart } = activate({ ...INSTALLED, "web/package.json": DEPENDS });
  const paths = ["web/views/a.html.erb", "web/b.erb", "web/c.ts", "rails/a.html.erb"];
  expect(paths.map((path) => open(path).languageId)).toEqual(["action-view", "action-view", "erb", "erb"]);
  await restart();
  const args = [join(dir, "node_modules/fastify-action-view/main.js"), "lsp", "--views", "v"];
  expect(servers).toEqual([{ command: "node", args, options: { cwd: join(dir, "web") } }]);
});

test.each([
  ["is not trusted", DEPENDS, { isTrusted: false }],
  ["does not depend on the package", '{ "dependencies": { "fastify": "5" } }', {}],
  ["has a broken manifest", "{", {}],
  ["only lies inside an app", DEPENDS, { folder: "views" }],
])("a workspace that %s is left alone", (_name, manifest, options) => {
  const { servers, open } = activate({ ...INSTALLED, "package.json": manifest }, options);
  expect([open("views/a.erb").languageId, servers]).toEqual(["erb", []]);
});

test("a language that the user picks stays", () => {
  const { open, setLanguage } = activate({ ...INSTALLED, "package.json": DEPENDS });
  const document = open("a.erb");
  setLanguage(document, "html");
  expect(document.languageId).toBe("html");
});

test("an app that has not installed the package gets one warning", () => {
  const { open, warnings } = activate({ "package.json": DEPENDS });
  open("a.erb");
  open("b.erb");
  expect(warnings).toEqual([expect.stringContaining("is not installed")]);
});

test("the manifest claims no file by its name, and the lockfile names no registry", () => {
  const read = (name) => readFileSync(join(FOLDER, name), "utf8");
  const [language] = JSON.parse(read("package.json")).contributes.languages;
  expect(Object.keys(language)).toEqual(["id", "aliases", "configuration"]);
  expect(read("package-lock.json")).not.toContain('"resolved"');
});
