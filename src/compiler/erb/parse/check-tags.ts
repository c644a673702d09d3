import type { SourceFile } from "../../../errors/source-location.ts";
import { syntaxError } from "../../../errors/template-error.ts";
import type { Token } from "./tokenize.ts";

/** Refuses the tags that are wrong whatever stands around them. */
export function checkTags(source: SourceFile, tokens: readonly Token[]): void {
  let declared = false;
  for (const token of tokens) {
    if (token.type === "text") continue;
    const refuse = (reason: string): Error => syntaxError(reason, source, token.open);
    if (token.type === "locals") {
      if (declared) throw refuse("The locals are declared twice. Put them all in the first list.");
      declared = true;
    } else if (token.type === "code") {
      if (/^_\s|\s_$/.test(token.code)) {
        throw refuse("<%_ and _%> are EJS. Write <% and %>: a tag alone on its line leaves no line behind.");
      }
    } else if (token.last === "") {
      throw refuse("This tag has nothing to print. Put a value in it, or write <%# %> for a comment.");
    } else if (/^\s*(if|for|while|switch|const|let|var|else|try|import(?![.(]))(?![\w$])/.test(token.code)) {
      throw refuse("A statement has no value to print. Write it in <% %>, without the =.");
    }
  }
}
