import type { EscapeContext } from "../../../escaping/html/escape-context.ts";
import type { RuleName } from "../../../escaping/html/rules.ts";
import type { Refusal } from "./choose-escaping.ts";
import type { HtmlState } from "./html-state.ts";
import type { ScriptState } from "./script-lexer.ts";
import type { StyleState } from "./style-lexer.ts";

interface CodeEscaping {
  readonly context: EscapeContext | Refusal;
  /** The state of the lexer after the value. */
  readonly embedded: ScriptState | StyleState;
}

/** Whether a statement or a CSS rule can start here. The output of a block or a partial is then code. */
export function acceptsStatements({ mode, embedded }: HtmlState): boolean {
  if (mode !== "raw-text" || !embedded || !("mode" in embedded) || embedded.mode !== "code") return false;
  return embedded.language === "css"
    ? embedded.next !== "value"
    : embedded.last === "statement" || embedded.last === "line";
}

/** Chooses the rule for a tag in JavaScript, JSON or CSS. `next` is the static text after the tag. */
export function inCode(embedded: ScriptState | StyleState, state: HtmlState, next = ""): CodeEscaping {
  if (embedded.escaping) {
    const context =
      "The backslash before this tag would undo the escaping of its value. Remove it, or write two.";
    return { context, embedded: { ...embedded, escaping: false } };
  }
  return embedded.language === "css" ? inStyle(embedded, state, next) : inScript(embedded, state);
}

function inScript(embedded: ScriptState, state: HtmlState): CodeEscaping {
  const use = (rule: RuleName, after = embedded): CodeEscaping => ({ context: { rule }, embedded: after });
  const isJson = embedded.language === "json";
  // In an attribute or in SVG, a browser would parse the markup before the script received it.
  const keepsMarkup = state.mode === "raw-text" && state.within !== "foreign" && !isJson;
  switch (embedded.mode) {
    case "code":
      if (acceptsStatements(state))
        return use(isJson ? "json-document" : "js-statements", { ...embedded, last: "line" });
      if (state.mode !== "raw-text") return use("js-data", { ...embedded, last: "value" });
      return use(isJson ? "json-value" : "js-expression", { ...embedded, last: "value" });
    case '"':
    case "'":
      return use(keepsMarkup ? "js-markup-string" : "js-string");
    case "`":
      return use(keepsMarkup ? "js-markup-template" : "js-template");
    case "regexp-start":
      return use("js-regexp-start", { ...embedded, mode: "regexp" });
    case "regexp":
    case "class":
      return use("js-regexp");
    case "too-deep":
      return {
        context: "The script before this tag nests too deep to follow. Move it to a file of its own.",
        embedded,
      };
    default:
      return use("js-comment");
  }
}

function inStyle(embedded: StyleState, state: HtmlState, next: string): CodeEscaping {
  switch (embedded.mode) {
    case "code": {
      const isList = embedded.next === "declaration" && !/^[\w-]*\s*[:{]/.test(next);
      const rule = isList ? "css-declarations" : "css-value";
      return { context: acceptsStatements(state) ? { rule, sheet: true } : { rule }, embedded };
    }
    case "url-start":
    case "url":
      return { context: { rule: "css-url" }, embedded: { ...embedded, mode: "url" } };
    case "/*":
      return { context: { rule: "css-comment" }, embedded };
    default:
      return { context: { rule: "css-string" }, embedded };
  }
}
