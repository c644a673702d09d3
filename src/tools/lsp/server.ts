import { fileURLToPath } from "node:url";
import {
  type Connection,
  createConnection,
  type InitializeParams,
  type ServerCapabilities,
  TextDocumentSyncKind,
  TextDocuments,
  type TextEdit,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { CheckOptions } from "../check/check-views.ts";
import { Completer } from "./features/completion.ts";
import { formatDocument } from "./features/formatting.ts";
import { hoverAt, signatureAt } from "./features/hover.ts";
import { definitionsAt, referencesAt } from "./features/navigation.ts";
import { renameAt } from "./features/rename.ts";
import { Session, showWarning } from "./session.ts";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: TextDocumentSyncKind.Incremental,
  completionProvider: { triggerCharacters: [".", '"', "'", "/", "<"], resolveProvider: true },
  hoverProvider: true,
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: true,
  documentFormattingProvider: true,
};

/** Serves one editor on standard input and output. The process exits when the editor says so, or goes away. */
export function serve(readOptions: (warn: (message: string) => void) => Promise<CheckOptions>): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  connection.onInitialize(async (parameters) => {
    enterRoot(parameters);
    const options = await readOptions((message) => showWarning(connection, message));
    const session = new Session(connection, documents, options);
    process.on("exit", () => session.workspace.close());
    addFeatures(connection, session);
    return { capabilities: CAPABILITIES, serverInfo: { name: "action-view" } };
  });
  // A signal would end the process without the `exit` event.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit());
  documents.listen(connection);
  connection.listen();
}

/** Options and messages have paths from the app's folder. Some editors start a server somewhere else. */
function enterRoot({ rootUri, workspaceFolders }: InitializeParams): void {
  const root = rootUri ?? workspaceFolders?.[0]?.uri;
  if (root?.startsWith("file:")) process.chdir(fileURLToPath(root));
}

function addFeatures(connection: Connection, session: Session): void {
  const { workspace } = session;
  const completer = new Completer(workspace);
  connection.onCompletion((at) =>
    session.answer(at, (cursor, document) =>
      completer.complete(cursor, document, at.context?.triggerCharacter),
    ),
  );
  connection.onCompletionResolve(
    async (item) => (await session.enqueue(() => completer.describe(item))) ?? item,
  );
  connection.onHover((at) => session.answer(at, (cursor) => hoverAt(cursor, workspace)));
  connection.onSignatureHelp((at) => session.answer(at, (cursor) => signatureAt(cursor, workspace)));
  connection.onDefinition((at) =>
    session.answer(at, async (cursor) =>
      (await definitionsAt(cursor, workspace)).map((span) => session.locationOf(span)),
    ),
  );
  connection.onReferences((at) =>
    session.answer(at, async (cursor) =>
      (await referencesAt(cursor, workspace)).map((span) => session.locationOf(span)),
    ),
  );
  connection.onDocumentFormatting(({ textDocument, options }) =>
    session.answer({ textDocument, position: { line: 0, character: 0 } }, (cursor, document) =>
      formatDocument(cursor.file, document, options),
    ),
  );
  connection.onRenameRequest((at) =>
    session.answer(at, async (cursor) => {
      const { replacements, caution } = await renameAt(cursor, at.newName, workspace);
      if (caution) showWarning(connection, caution);
      const changes: Record<string, TextEdit[]> = {};
      for (const replacement of replacements) {
        const { uri, range } = session.locationOf(replacement);
        changes[uri] = [...(changes[uri] ?? []), { range, newText: replacement.text }];
      }
      return { changes };
    }),
  );
}
