import { join } from "node:path";
import type { FormattingOptions, TextEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { messageOf } from "../../../errors/describe.ts";
import { refusal } from "../refusal.ts";

/** Formats a template as the app's Prettier would. The editor's indentation counts only if the app sets none. */
export async function formatDocument(
  file: string,
  document: TextDocument,
  { tabSize, insertSpaces }: FormattingOptions,
): Promise<TextEdit[]> {
  if (!file.endsWith(".erb")) return [];
  // Prettier is optional, so neither it nor the plugin is loaded with the server.
  const prettier = await import("prettier").catch(() => undefined);
  if (!prettier || !(Number.parseInt(prettier.version, 10) >= 3)) {
    throw refusal(
      "Formatting needs Prettier 3 or later. Run npm install --save-dev prettier@latest, and restart the server.",
    );
  }
  const { default: plugin } = await import("../../format/plugin.ts");
  const text = document.getText();
  try {
    const ignorePath = [".gitignore", ".prettierignore"].map((name) => join(process.cwd(), name));
    if ((await prettier.getFileInfo(file, { ignorePath, resolveConfig: false })).ignored) return [];
    const newText = await prettier.format(text, {
      tabWidth: tabSize,
      useTabs: !insertSpaces,
      ...(await prettier.resolveConfig(file, { editorconfig: true, useCache: false })),
      filepath: file,
      parser: "action-view",
      plugins: [plugin],
    });
    const range = { start: document.positionAt(0), end: document.positionAt(text.length) };
    return newText === text ? [] : [{ range, newText }];
  } catch (error) {
    // A template that does not parse has its diagnostic already, and must not interrupt each save.
    if (error instanceof SyntaxError && "loc" in error) return [];
    throw refusal(`Prettier failed: ${messageOf(error)}`);
  }
}
