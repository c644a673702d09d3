import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Problem } from "../check/problem.ts";

/** A problem has only a start, so the name, the string or the tag's opener that stands there is underlined. */
const UNDERLINED = /^(?:[\p{ID_Continue}$]+|"[^"\r\n]*"|'[^'\r\n]*'|<%[=#-]*|<\/?[\w-]+|.)/u;

export function diagnosticOf({ offset, message, severity }: Problem, document: TextDocument): Diagnostic {
  const start = Math.max(0, offset);
  const length = UNDERLINED.exec(document.getText().slice(start))?.[0].length ?? 0;
  return {
    range: { start: document.positionAt(start), end: document.positionAt(start + length) },
    severity: severity === "warning" ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error,
    source: "action-view",
    message,
  };
}
