import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

/** The mark for the cursor in a test's text. */
export const CURSOR = "‸";

/** Starts the language server in an app's folder, and speaks to it over stdio as an editor does. */
export async function startEditor(cli, dir, args = []) {
  const server = spawn(process.execPath, [cli, "lsp", "--stdio", ...args], {
    cwd: dir,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const documents = new Map();
  const published = new Map();
  const [failures, warnings] = [[], []];
  let onPublish = () => {};
  connection.onNotification("window/logMessage", ({ message }) => void failures.push(message));
  connection.onNotification("window/showMessage", ({ message }) => void warnings.push(message));
  connection.onNotification("textDocument/publishDiagnostics", (report) => {
    published.set(report.uri, report);
    onPublish();
  });
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: pathToFileURL(dir).href,
    capabilities: {},
  });
  await connection.sendNotification("initialized", {});

  const uriOf = (path) => pathToFileURL(join(dir, path)).href;
  const pathOf = (uri) => relative(dir, fileURLToPath(uri));
  const documentAt = (uri) =>
    documents.get(uri) ?? TextDocument.create(uri, "erb", 0, readFileSync(fileURLToPath(uri), "utf8"));

  /** Opens or changes a file, and gives the position of its cursor. */
  function type(path, marked) {
    const [uri, text] = [uriOf(path), marked.replace(CURSOR, "")];
    const version = (documents.get(uri)?.version ?? 0) + 1;
    documents.set(uri, TextDocument.create(uri, "erb", version, text));
    if (version === 1)
      connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri, languageId: "erb", version, text },
      });
    else
      connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version },
        contentChanges: [{ text }],
      });
    return { textDocument: { uri }, position: documents.get(uri).positionAt(marked.indexOf(CURSOR)) };
  }

  return {
    failures,
    warnings,
    type,
    request: (method, parameters) => connection.sendRequest(method, parameters),
    ask: (method, path, marked, more = {}) =>
      connection.sendRequest(`textDocument/${method}`, { ...type(path, marked), ...more }),
    close(path) {
      documents.delete(uriOf(path));
      published.delete(uriOf(path));
      return connection.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(path) } });
    },
    /** The latest diagnostics for the text that a file has. */
    async diagnostics(path) {
      const uri = uriOf(path);
      while (published.get(uri)?.version !== documents.get(uri).version)
        await new Promise((resolve) => (onPublish = resolve));
      return published.get(uri).diagnostics;
    },
    /** A location as its path and the text that it covers. */
    show: ({ uri, range }) => `${pathOf(uri)}: ${documentAt(uri).getText(range)}`,
    /** The text that each file has after a rename. */
    apply: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => [
          pathOf(uri),
          TextDocument.applyEdits(documentAt(uri), edits),
        ]),
      ),
    async stop() {
      await connection.sendRequest("shutdown");
      const exit = once(server, "exit");
      await connection.sendNotification("exit");
      const [code] = await exit;
      connection.dispose();
      return code;
    },
  };
}
