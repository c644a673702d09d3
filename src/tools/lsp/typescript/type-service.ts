import type { CompletionItemKind, SignatureHelp } from "vscode-languageserver";
import type { FileEvent } from "../../check/watch-project.ts";

/** A range of a file, in UTF-16 offsets. */
export interface Span {
  readonly file: string;
  readonly start: number;
  readonly end: number;
}

/** An error, with a line and a column that count from 1, as tsc prints them. */
export interface TypeFault {
  readonly line: number;
  readonly column: number;
  readonly code: number;
  readonly message: string;
}

export interface Suggestion {
  readonly name: string;
  readonly kind: CompletionItemKind;
  readonly sortText: string;
  /** The module that the name must be imported from, if it is not in scope. */
  readonly from?: { readonly specifier: string; readonly isDefault: boolean } | undefined;
  /** Loads its type, and its doc comment as Markdown. */
  describe(): Promise<{ detail: string; documentation: string }>;
}

/** What the server asks of the app's TypeScript, whichever version that is. */
export interface TypeService {
  /** Whether it has stopped, and so must be replaced. */
  readonly isClosed: boolean;
  /** Gives a file's text from memory. `undefined` returns it to the disk. */
  write(file: string, text: string | undefined): void;
  changedOnDisk(file: string, event: FileEvent): void;
  faults(file: string): Promise<TypeFault[]>;
  suggestions(file: string, offset: number): Promise<Suggestion[]>;
  /** Markdown. */
  hover(file: string, offset: number): Promise<string | undefined>;
  signatureHelp(file: string, offset: number): Promise<SignatureHelp | null>;
  definitions(file: string, offset: number): Promise<Span[]>;
  references(file: string, offset: number): Promise<Span[]>;
  close(): void;
}
