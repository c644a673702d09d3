import html from "vscode-html-languageservice";
import type { CompletionItem, Hover } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Analysis } from "../../check/analysis.ts";
import type { Cursor } from "../cursor.ts";
import { withoutTags } from "../unfinished-code.ts";

const service = html.getLanguageService();

/** Whether the cursor is in the text of an HTML template. */
export function isInHtml({ file, offset, tags, isErb }: Cursor, { files }: Analysis): boolean {
  const isInTag = tags.some(({ open, after }) => open < offset && offset < after);
  return isErb && !isInTag && files.templates.get(file)?.source.language === "html";
}

export function completeHtml(cursor: Cursor): CompletionItem[] {
  return service.doComplete(...pageAt(cursor)).items as CompletionItem[];
}

export function hoverHtml(cursor: Cursor): Hover | null {
  return service.doHover(...pageAt(cursor));
}

function pageAt({ text, tags, offset }: Cursor): [TextDocument, html.Position, html.HTMLDocument] {
  const document = TextDocument.create("untitled:page.html", "html", 0, withoutTags(text, tags));
  return [document, document.positionAt(offset), service.parseHTMLDocument(document)];
}
