import { fileURLToPath, pathToFileURL } from "node:url";
import {
  type Connection,
  type Location,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type TextDocumentPositionParams,
  type TextDocuments,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { messageOf } from "../../errors/describe.ts";
import type { CheckOptions } from "../check/check-views.ts";
import { type FileEvent, watchProject } from "../check/watch-project.ts";
import { Cursor } from "./cursor.ts";
import { diagnosticOf } from "./diagnostics.ts";
import type { Span } from "./typescript/type-service.ts";
import { Workspace } from "./workspace.ts";

/** Diagnostics wait this long after a change, so that the completion for the same key goes first. */
const PAUSE_MS = 40;

/** One editor's work in one app. Its tasks run one at a time, since each loads its own text into TypeScript. */
export class Session {
  readonly workspace: Workspace;
  private readonly connection: Connection;
  private readonly documents: TextDocuments<TextDocument>;
  /** The URIs of the open documents by file, with the one that was edited last at the end. */
  private readonly uris = new Map<string, string>();
  private queue: Promise<unknown>;
  private timer: NodeJS.Timeout | undefined;
  private changes = 0;

  constructor(connection: Connection, documents: TextDocuments<TextDocument>, options: CheckOptions) {
    this.connection = connection;
    this.documents = documents;
    this.workspace = new Workspace(options, (message) => showWarning(connection, message));
    // Not every editor can watch files for a server, so the server does it.
    this.queue = watchProject(".", this.workspace.folders, (file, event) => this.changedOnDisk(file, event));
    documents.onDidChangeContent(({ document }) => this.edit(document.uri, document.getText()));
    documents.onDidClose(({ document }) => this.edit(document.uri, undefined));
  }

  /** Answers a request about a position. A failure is logged, and the editor gets no answer. */
  answer<Answer>(
    { textDocument: { uri }, position }: TextDocumentPositionParams,
    work: (cursor: Cursor, document: TextDocument) => Promise<Answer>,
  ): Promise<Answer | null> {
    const text = this.documents.get(uri)?.getText();
    if (text === undefined || !uri.startsWith("file:")) return Promise.resolve(null);
    // The editor's document changes in place, and may do so before this task has its turn.
    const document = TextDocument.create(uri, "", 0, text);
    return this.enqueue(() =>
      work(new Cursor(fileURLToPath(uri), text, document.offsetAt(position)), document),
    );
  }

  enqueue<Result>(work: () => Result | Promise<Result>): Promise<Result | null> {
    const result = this.queue.then(work).catch((error: unknown) => {
      if (error instanceof ResponseError && error.code === LSPErrorCodes.RequestFailed) throw error;
      this.connection.console.error((error instanceof Error && error.stack) || messageOf(error));
      return null;
    });
    this.queue = result.catch(() => {});
    return result;
  }

  locationOf({ file, start, end }: Span): Location {
    const uri = this.uris.get(file) ?? pathToFileURL(file).href;
    const document = TextDocument.create(uri, "", 0, this.workspace.textOf(file));
    return { uri, range: { start: document.positionAt(start), end: document.positionAt(end) } };
  }

  private edit(uri: string, text: string | undefined): void {
    if (!uri.startsWith("file:")) return;
    const file = fileURLToPath(uri);
    this.uris.delete(file);
    if (text !== undefined) this.uris.set(file, uri);
    void this.enqueue(() => {
      this.workspace.edit(file, text);
      if (text === undefined) return this.connection.sendDiagnostics({ uri, diagnostics: [] });
    });
    this.diagnoseSoon();
  }

  private changedOnDisk(file: string, event: FileEvent): void {
    void this.enqueue(() => this.workspace.changedOnDisk(file, event));
    this.diagnoseSoon();
  }

  /** A change in one file may mend or break any other, so all that are open are checked again. */
  private diagnoseSoon(): void {
    const change = ++this.changes;
    clearTimeout(this.timer);
    this.timer = setTimeout(async () => {
      for (const [file, uri] of [...this.uris].reverse())
        await this.enqueue(() => this.diagnose(file, uri, change));
    }, PAUSE_MS);
  }

  private async diagnose(file: string, uri: string, change: number): Promise<void> {
    if (change !== this.changes) return;
    const problems = await this.workspace.problemsOf(file);
    const document = this.documents.get(uri);
    if (change !== this.changes || !document) return;
    const diagnostics = problems.map((problem) => diagnosticOf(problem, document));
    await this.connection.sendDiagnostics({ uri, version: document.version, diagnostics });
  }
}

/** `connection.window` would send a request, which some editors show as a question to answer. */
export function showWarning(connection: Connection, message: string): void {
  void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
}
