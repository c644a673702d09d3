import { join } from "node:path";
import {
  commands,
  type ExtensionContext,
  languages,
  type TextDocument,
  Uri,
  window,
  workspace,
} from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { findApp, findServer, PACKAGE } from "./find-app.ts";

const LANGUAGE = "action-view";

/** The client of each app's folder. It is `undefined` if the app has not installed the package. */
const clients = new Map<string, LanguageClient | undefined>();
/** The open documents whose language is decided. A user who then picks another language keeps it. */
const decided = new Set<string>();

export function activate({ subscriptions }: ExtensionContext): void {
  subscriptions.push(
    workspace.onDidOpenTextDocument(take),
    // A change of language is reported as a close too, but leaves the document open.
    workspace.onDidCloseTextDocument(({ uri, isClosed }) => isClosed && decided.delete(uri.toString())),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("actionView") && restart()),
    commands.registerCommand("actionView.restart", restart),
  );
  workspace.textDocuments.forEach(take);
}

export async function deactivate(): Promise<void> {
  const running = [...clients.values()];
  clients.clear();
  await Promise.allSettled(running.map((client) => client?.dispose()));
}

async function restart(): Promise<void> {
  await deactivate();
  workspace.textDocuments.forEach(take);
}

/** The `.erb` ending also belongs to Ruby, so the manifest does not claim it, and each file is judged here. */
function take(document: TextDocument): void {
  const { uri, languageId } = document;
  if (!workspace.isTrusted || uri.scheme !== "file" || !uri.fsPath.endsWith(".erb")) return;
  const folder = workspace.getWorkspaceFolder(uri);
  const app = folder && findApp(uri.fsPath, folder.uri.fsPath);
  if (!app) return;
  if (languageId !== LANGUAGE) {
    if (decided.has(uri.toString())) return;
    void languages.setTextDocumentLanguage(document, LANGUAGE);
  }
  decided.add(uri.toString());
  if (!clients.has(app)) clients.set(app, startClient(app));
}

function startClient(app: string): LanguageClient | undefined {
  const server = findServer(app);
  if (!server) {
    void window.showWarningMessage(
      `${PACKAGE} is not installed in ${app}. Install it, then run "Action View: Restart Server".`,
    );
    return undefined;
  }
  const uri = Uri.file(app);
  const settings = workspace.getConfiguration("actionView", uri);
  const args = [server, "lsp", ...settings.get<string[]>("arguments", [])];
  // A folder's name may hold characters that have a meaning in a glob.
  const pattern = join(app.replace(/[[\]{}*?]/g, "[$&]"), "**", "*.erb").replaceAll("\\", "/");
  const client = new LanguageClient(
    "actionView",
    "Action View",
    { command: settings.get("node", "node"), args, options: { cwd: app } },
    {
      documentSelector: [{ scheme: "file", language: LANGUAGE, pattern }],
      workspaceFolder: { uri, name: app, index: 0 },
    },
  );
  // The client shows the user why it could not start.
  client.start().catch(() => {});
  return client;
}
