import type { Hover, MarkupContent, SignatureHelp } from "vscode-languageserver";
import { displayPath } from "../../../errors/source-location.ts";
import type { Analysis } from "../../check/analysis.ts";
import type { Cursor } from "../cursor.ts";
import { TypedTemplate } from "../typed-template.ts";
import type { Workspace } from "../workspace.ts";
import { hoverHtml, isInHtml } from "./html.ts";
import { declarationOf, localsAt, localsOf, nameKindAt, templatesAt } from "./view-names.ts";

/** Matches the code before a parenthesis that starts the arguments of a call. */
const CALLEE = /(?:[\p{ID_Continue}$)\]]|[^=]>|\?\.)$/u;
const KEYWORD = /(?<![\w$.])(?:if|for|while|switch|catch|await|async|return|typeof|of|in)$/;

export async function hoverAt(cursor: Cursor, workspace: Workspace): Promise<Hover | null> {
  const analysis = await workspace.analyze(cursor.file);
  if (isInHtml(cursor, analysis)) return hoverHtml(cursor);
  const value = describeName(cursor, analysis) || (await describeCode(cursor, workspace));
  return value ? { contents: { kind: "markdown", value } } : null;
}

export async function signatureAt(cursor: Cursor, workspace: Workspace): Promise<SignatureHelp | null> {
  const call = cursor.open.brackets.findLast(({ bracket, offset }) => {
    const before = cursor.codeBefore(offset);
    return (
      bracket === "(" &&
      offset > (cursor.tag?.start ?? Infinity) &&
      CALLEE.test(before) &&
      !KEYWORD.test(before)
    );
  });
  const template = call && (await TypedTemplate.at(cursor, workspace));
  // The start of an argument lies outside any generated call that wraps that argument.
  const offset = call && template?.map.caretToModule(call.itemStart);
  if (!template || offset === undefined) return null;
  const help = await template.project.service.signatureHelp(template.file, offset);
  if (!help) return null;
  const reword = (content: string | MarkupContent): string | MarkupContent =>
    typeof content === "string"
      ? template.reword(content)
      : { ...content, value: template.reword(content.value) };
  const signatures = help.signatures.map((signature) => ({
    ...signature,
    label: template.reword(signature.label),
    documentation: reword(signature.documentation ?? ""),
    parameters: (signature.parameters ?? []).map(({ label, ...parameter }) => ({
      ...parameter,
      label: template.reword(typeof label === "string" ? label : signature.label.slice(...label)),
    })),
  }));
  return { ...help, signatures };
}

function describeName(cursor: Cursor, analysis: Analysis): string {
  const kind = nameKindAt(cursor);
  if (kind === "local" || kind === "slot") {
    const found = localsAt(cursor, analysis).find(({ local }) => local.name === cursor.word);
    return found ? codeBlock(`(local) ${declarationOf(found)}`) : "";
  }
  return templatesAt(cursor, analysis)
    .map(({ source: { file } }) => {
      const locals = localsOf(analysis.codeOf(file)).map(declarationOf);
      return `\`${displayPath(file)}\`\n${locals.length > 0 ? codeBlock(`(${locals.join(", ")})`) : ""}`;
    })
    .join("\n\n");
}

async function describeCode(cursor: Cursor, workspace: Workspace): Promise<string | undefined> {
  const template = cursor.isInString ? undefined : await TypedTemplate.at(cursor, workspace);
  const offset = template?.nameOffset;
  if (!template || offset === undefined) return undefined;
  const { project, file, isAtFreeName } = template;
  // A helper that is not called, or a shared assign, is a variable in the module, without its doc comment.
  const isCalled = /^\s*[(<]/.test(cursor.text.slice(cursor.end));
  const isMember =
    isAtFreeName && !isCalled && (await project.viewMembers()).some(({ name }) => name === cursor.word);
  const isData = !template.code.erb?.signature && cursor.word !== "yield";
  const own = await project.service.hover(file, offset);
  const text =
    isMember && !(isData && own?.includes(": any"))
      ? await project.service.hover(...project.viewMember(cursor.word))
      : own;
  const comment =
    isAtFreeName && text?.trimEnd().endsWith("```") && !own?.includes(": any\n")
      ? await project.docCommentOf(cursor.word)
      : "";
  return text && template.reword(text) + (comment && `\n${comment}`);
}

function codeBlock(code: string): string {
  return `\`\`\`typescript\n${code}\n\`\`\``;
}
