import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createInstalledApp, node, ROOT } from "../../support/built-package.ts";
import { install } from "../cli/installed.ts";
import { APP, editApp, PAGE } from "../lsp/app.ts";
import { CURSOR, startEditor } from "../lsp/editor.ts";

const CONFIG = /```json\n(\{ "plugins".*)\n```/.exec(readFileSync(join(ROOT, "docs/editors.md"), "utf8"))[1];
const MESSY = '<p>\r\n<%=f("a")%>\r\n</p>\r\n';

const formatIn = (editor, path, text) =>
  editor.ask("formatting", path, CURSOR + text, { options: { tabSize: 4, insertSpaces: true } });

test("Prettier's command formats an app with the set-up of the docs", async () => {
  const files = { ".prettierrc": CONFIG, [PAGE]: MESSY, "broken/a.html.erb": "\n<% if (a) { %>" };
  const { dir } = install(files, { packages: ["prettier"] });
  const prettier = (...args) => node(dir, "node_modules/prettier/bin/prettier.cjs", "--no-color", ...args);
  await expect(prettier("--check", "views")).rejects.toThrow(PAGE);
  await prettier("--write", "views");
  expect(readFileSync(join(dir, PAGE), "utf8")).toBe('<p>\r\n  <%= f("a") %>\r\n</p>\r\n');
  await expect(prettier("--write", "broken")).rejects.toThrow(/a\.html\.erb.*never closed.*\(2:11\)/);
});

test("the language server formats with the app's options, and skips what is ignored or unfinished", async () => {
  const files = { ...APP, ".prettierrc": '{ "singleQuote": true }', ".prettierignore": "layouts" };
  const { editor } = await editApp(files);
  const [{ range, newText }] = await formatIn(editor, PAGE, MESSY);
  expect(newText).toBe("<p>\r\n    <%= f('a') %>\r\n</p>\r\n");
  expect(range).toEqual({ start: { line: 0, character: 0 }, end: { line: 3, character: 0 } });
  expect(await formatIn(editor, PAGE, newText)).toEqual([]);
  expect(await formatIn(editor, PAGE, "<%=a.%>")).toEqual([]);
  expect(await formatIn(editor, "layouts/application.html.erb", MESSY)).toEqual([]);
  expect(editor.failures).toEqual([]);
});

test("without Prettier, the server starts and says what to install", async () => {
  const dir = createInstalledApp({ [PAGE]: "" }, { without: /^prettier$/ });
  const editor = await startEditor(join(dir, "node_modules/fastify-action-view/dist/cli/main.js"), dir);
  onTestFinished(() => editor.stop());
  await expect(formatIn(editor, PAGE, MESSY)).rejects.toThrow("npm install --save-dev prettier");
});
