import { existsSync, readFileSync } from "node:fs";
import type { Span } from "./type-service.ts";

const COMMENT_BEFORE_NAME =
  /^\/\*\*((?:(?!\*\/)[\s\S])*)\*\/\s*(?:(?:export|declare|async|function|const|readonly|get)\s+)*$/;

/**
 * The doc comment of the first of some declarations that has one, as Markdown. Helpers and shared assigns
 * reach a template through mapped types, for which TypeScript's hover leaves the comment out.
 */
export function docCommentOf(declarations: readonly Span[], name: string): string {
  for (const { file, start } of declarations) {
    const source = existsSync(file) ? readFileSync(file, "utf8") : "";
    // The comment of an overloaded function stands on its first signature.
    const first = source.search(new RegExp(`(?<=\\bfunction )${name.replaceAll("$", "\\$")}[<(]`));
    const before = source.slice(0, first === -1 ? start : first);
    const comment = COMMENT_BEFORE_NAME.exec(before.slice(before.lastIndexOf("/**")))?.[1];
    if (comment === undefined) continue;
    const text = comment.replace(/^[ \t]*\* ?/gm, "").trim();
    return text.replace(/^@example\s*\n([\s\S]*?)(?=\n@|(?![\s\S]))/gm, "*@example*\n```\n$1\n```");
  }
  return "";
}
