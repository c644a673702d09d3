import { dirname, resolve } from "node:path";
import type TypeScript from "typescript-5";
import { CompletionItemKind, type SignatureHelp } from "vscode-languageserver";
import type { FileEvent } from "../../check/watch-project.ts";
import type { Span, Suggestion, TypeFault, TypeService } from "./type-service.ts";

const PREFERENCES = {
  includeCompletionsForModuleExports: true,
  includeCompletionsWithInsertText: true,
  allowIncompleteCompletions: true,
};

const KINDS: Readonly<Record<string, CompletionItemKind>> = {
  method: CompletionItemKind.Method,
  function: CompletionItemKind.Function,
  property: CompletionItemKind.Field,
  getter: CompletionItemKind.Field,
  class: CompletionItemKind.Class,
  interface: CompletionItemKind.Interface,
  type: CompletionItemKind.Interface,
  enum: CompletionItemKind.Enum,
  module: CompletionItemKind.Module,
  keyword: CompletionItemKind.Keyword,
  string: CompletionItemKind.Constant,
  warning: CompletionItemKind.Text,
};

interface Documented {
  readonly documentation?: TypeScript.SymbolDisplayPart[] | undefined;
  readonly tags?: TypeScript.JSDocTagInfo[] | undefined;
}

/** TypeScript 5.9 and 6 are written in JavaScript, so their language service runs in this process. */
export class ScriptService implements TypeService {
  isClosed = false;
  private readonly ts: typeof TypeScript;
  private readonly configFile: string;
  private readonly service: TypeScript.LanguageService;
  private readonly texts = new Map<string, string>();
  private readonly versions = new Map<string, number>();
  private version = 0;
  private config: TypeScript.ParsedCommandLine | undefined;

  constructor(ts: typeof TypeScript, configFile: string) {
    this.ts = ts;
    this.configFile = configFile;
    const readFile = (file: string): string | undefined =>
      this.texts.get(resolve(file)) ?? ts.sys.readFile(file);
    this.service = ts.createLanguageService({
      ...ts.sys,
      readFile,
      fileExists: (file) => this.texts.has(resolve(file)) || ts.sys.fileExists(file),
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getCurrentDirectory: () => dirname(configFile),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getCompilationSettings: () => this.readConfig().options,
      getProjectVersion: () => String(this.version),
      getScriptFileNames: () => [...this.readConfig().fileNames, ...this.texts.keys()],
      getScriptVersion: (file) => String(this.versions.get(resolve(file)) ?? 0),
      getScriptSnapshot: (file) => {
        const text = readFile(file);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
    });
  }

  write(file: string, text: string | undefined): void {
    if (this.texts.get(file) === text) return;
    if (text === undefined) this.texts.delete(file);
    else this.texts.set(file, text);
    this.versions.set(file, ++this.version);
  }

  changedOnDisk(file: string, event: FileEvent): void {
    this.versions.set(file, ++this.version);
    if (event === "change") return;
    this.config = undefined;
    // An import that failed is not tried again while the old program is kept.
    this.service.cleanupSemanticCache();
  }

  async faults(file: string): Promise<TypeFault[]> {
    const { ts, service } = this;
    return [...service.getSyntacticDiagnostics(file), ...service.getSemanticDiagnostics(file)]
      .filter(({ category }) => category === ts.DiagnosticCategory.Error)
      .map(({ file: source, start = 0, code, messageText }) => {
        const { line, character } = source!.getLineAndCharacterOfPosition(start);
        return {
          line: line + 1,
          column: character + 1,
          code,
          message: ts.flattenDiagnosticMessageText(messageText, "\n"),
        };
      });
  }

  async suggestions(file: string, offset: number): Promise<Suggestion[]> {
    const entries = this.service.getCompletionsAtPosition(file, offset, PREFERENCES)?.entries ?? [];
    return entries.flatMap(({ name, kind, sortText, source, data }): Suggestion[] => {
      const specifier = data?.moduleSpecifier;
      // TypeScript finds the specifiers of only some imports at a time. The rest come as the word grows.
      if (data && specifier === undefined) return [];
      const describe = async () => {
        const details = this.service.getCompletionEntryDetails(
          file,
          offset,
          name,
          {},
          source,
          PREFERENCES,
          data,
        );
        return { detail: this.textOf(details?.displayParts), documentation: this.markdownOf(details ?? {}) };
      };
      const from =
        specifier === undefined ? undefined : { specifier, isDefault: data?.exportName === "default" };
      return [{ name, kind: KINDS[kind] ?? CompletionItemKind.Variable, sortText, from, describe }];
    });
  }

  async hover(file: string, offset: number): Promise<string | undefined> {
    const info = this.service.getQuickInfoAtPosition(file, offset);
    return info && `\`\`\`typescript\n${this.textOf(info.displayParts)}\n\`\`\`\n${this.markdownOf(info)}`;
  }

  async signatureHelp(file: string, offset: number): Promise<SignatureHelp | null> {
    const help = this.service.getSignatureHelpItems(file, offset, { triggerReason: { kind: "invoked" } });
    if (!help) return null;
    const signatures = help.items.map((item) => {
      const parameters = item.parameters.map((parameter) => ({
        label: this.textOf(parameter.displayParts),
        documentation: this.textOf(parameter.documentation),
      }));
      const list = parameters.map(({ label }) => label).join(", ");
      return {
        label: this.textOf(item.prefixDisplayParts) + list + this.textOf(item.suffixDisplayParts),
        documentation: { kind: "markdown", value: this.markdownOf(item) } as const,
        parameters,
      };
    });
    return { signatures, activeSignature: help.selectedItemIndex, activeParameter: help.argumentIndex };
  }

  async definitions(file: string, offset: number): Promise<Span[]> {
    return this.service.getDefinitionAtPosition(file, offset)?.map(spanOf) ?? [];
  }

  async references(file: string, offset: number): Promise<Span[]> {
    return this.service.getReferencesAtPosition(file, offset)?.map(spanOf) ?? [];
  }

  close(): void {
    if (!this.isClosed) this.service.dispose();
    this.isClosed = true;
  }

  private readConfig(): TypeScript.ParsedCommandLine {
    const { ts, configFile } = this;
    this.config ??= ts.parseJsonConfigFileContent(
      ts.readConfigFile(configFile, ts.sys.readFile).config,
      ts.sys,
      dirname(configFile),
      {},
      configFile,
    );
    return this.config;
  }

  private textOf(parts: TypeScript.SymbolDisplayPart[] | undefined): string {
    return this.ts.displayPartsToString(parts);
  }

  private markdownOf({ documentation, tags = [] }: Documented): string {
    const notes = tags.map(({ name, text }) =>
      name === "example"
        ? `*@example*\n\`\`\`\n${this.textOf(text)}\n\`\`\``
        : `*@${name}* ${this.textOf(text)}`,
    );
    return [this.textOf(documentation), ...notes].join("\n\n");
  }
}

function spanOf({ fileName, textSpan: { start, length } }: TypeScript.DocumentSpan): Span {
  return { file: resolve(fileName), start, end: start + length };
}
