import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  createMessageConnection,
  DiagnosticSeverity,
  FileChangeType,
  type FullDocumentDiagnosticReport,
  type Hover,
  type Location,
  type MarkupContent,
  type MessageConnection,
  type Position,
  type SignatureHelp,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Project } from "../../check/project.ts";
import type { FileEvent } from "../../check/watch-project.ts";
import type { Span, Suggestion, TypeFault, TypeService } from "./type-service.ts";

const CHANGES = {
  add: FileChangeType.Created,
  change: FileChangeType.Changed,
  unlink: FileChangeType.Deleted,
};

/** The `importKind` of a default import, in the data of a completion. */
const DEFAULT_IMPORT = 1;

const CAPABILITIES = {
  general: { positionEncodings: ["utf-16"] },
  workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    completion: { completionItem: { documentationFormat: ["markdown"], labelDetailsSupport: true } },
    signatureHelp: { signatureInformation: { documentationFormat: ["markdown"] } },
  },
};

/** TypeScript 7 is a native program with a language server of its own, and this is its client. */
export class NativeService implements TypeService {
  isClosed = false;
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly connection: MessageConnection;
  private readonly documents = new Map<string, TextDocument>();

  static async start(project: Project): Promise<NativeService> {
    const service = new NativeService(project);
    await service.connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri: pathToFileURL(project.root).href,
      capabilities: CAPABILITIES,
    });
    service.notify("initialized", {});
    return service;
  }

  private constructor({ root, tsc }: Project) {
    this.child = spawn(process.execPath, [tsc, "--lsp", "--stdio"], { cwd: root });
    this.child.stderr.pipe(process.stderr, { end: false });
    this.child.stdin.on("error", () => this.close());
    this.child.on("error", () => this.close()).on("exit", () => this.close());
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    // TypeScript asks to register watchers, and waits for an answer. The workspace watches for it.
    this.connection.onRequest(() => null);
    this.connection.listen();
  }

  write(file: string, text: string | undefined): void {
    const old = this.documents.get(file);
    if (old?.getText() === text) return;
    const uri = pathToFileURL(file).href;
    if (text === undefined) {
      this.documents.delete(file);
      this.notify("textDocument/didClose", { textDocument: { uri } });
      return;
    }
    const version = (old?.version ?? 0) + 1;
    this.documents.set(file, TextDocument.create(uri, "typescript", version, text));
    if (old)
      this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ text }] });
    else
      this.notify("textDocument/didOpen", { textDocument: { uri, languageId: "typescript", version, text } });
  }

  changedOnDisk(file: string, event: FileEvent): void {
    this.notify("workspace/didChangeWatchedFiles", {
      changes: [{ uri: pathToFileURL(file).href, type: CHANGES[event] }],
    });
  }

  async faults(file: string): Promise<TypeFault[]> {
    const document = this.documents.get(file)!;
    const { items } = await this.connection.sendRequest<FullDocumentDiagnosticReport>(
      "textDocument/diagnostic",
      {
        textDocument: { uri: document.uri },
      },
    );
    return items
      .filter(({ severity }) => severity === DiagnosticSeverity.Error)
      .map(({ range, code, message }) => {
        // The protocol does not count U+2028 and U+2029 as line breaks, and tsc does.
        const lines = document
          .getText()
          .slice(0, document.offsetAt(range.start))
          .split(/\r\n|[\r\n\u2028\u2029]/);
        return {
          line: lines.length,
          column: lines.at(-1)!.length + 1,
          code: Number(code),
          message: textOf(message),
        };
      });
  }

  async suggestions(file: string, offset: number): Promise<Suggestion[]> {
    const list = await this.ask<CompletionList>("completion", file, offset, { context: { triggerKind: 1 } });
    return (list?.items ?? []).map((item) => {
      const { name = item.label, autoImport } = item.data ?? {};
      return {
        name,
        kind: item.kind ?? CompletionItemKind.Text,
        sortText: item.sortText ?? "",
        from: autoImport && {
          specifier: autoImport.moduleSpecifier,
          isDefault: autoImport.importKind === DEFAULT_IMPORT,
        },
        describe: async () => {
          const resolved = await this.connection.sendRequest<CompletionItem>("completionItem/resolve", item);
          return { detail: resolved.detail ?? "", documentation: textOf(resolved.documentation) };
        },
      };
    });
  }

  async hover(file: string, offset: number): Promise<string | undefined> {
    const hover = await this.ask<Hover>("hover", file, offset);
    return hover ? textOf(hover.contents as MarkupContent) : undefined;
  }

  signatureHelp(file: string, offset: number): Promise<SignatureHelp | null> {
    return this.ask("signatureHelp", file, offset, { context: { triggerKind: 1, isRetrigger: false } });
  }

  async definitions(file: string, offset: number): Promise<Span[]> {
    return this.spansOf(await this.ask("definition", file, offset));
  }

  async references(file: string, offset: number): Promise<Span[]> {
    return this.spansOf(
      await this.ask("references", file, offset, { context: { includeDeclaration: true } }),
    );
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.connection.dispose();
    // The script that starts the native program passes no signal on. The program ends with its input.
    this.child.stdin.destroy();
  }

  private notify(method: string, parameters: object): void {
    if (!this.isClosed) this.connection.sendNotification(method, parameters).catch(() => this.close());
  }

  private ask<Answer>(
    method: string,
    file: string,
    offset: number,
    more: object = {},
  ): Promise<Answer | null> {
    const document = this.documents.get(file)!;
    const position: Position = document.positionAt(offset);
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: document.uri },
      position,
      ...more,
    });
  }

  private spansOf(locations: Location | Location[] | null): Span[] {
    return [locations ?? []]
      .flat()
      .filter(({ uri }) => uri.startsWith("file:"))
      .map(({ uri, range }) => {
        const file = fileURLToPath(uri);
        const document =
          this.documents.get(file) ?? TextDocument.create(uri, "", 0, readFileSync(file, "utf8"));
        return { file, start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
      });
  }
}

function textOf(content: string | MarkupContent | undefined): string {
  return typeof content === "object" ? content.value : (content ?? "");
}
