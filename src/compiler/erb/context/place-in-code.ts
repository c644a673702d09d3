import type { EscapeContext } from "../../../escaping/html/escape-context.ts";
import type { RuleName } from "../../../escaping/html/rules.ts";
import type { Context } from "./context.ts";
import type { ScriptState } from "./script-lexer.ts";
import type { StyleState } from "./style-lexer.ts";

interface CodePlacement {
  readonly spot: EscapeContext | string;
  readonly inner: ScriptState | StyleState;
}

/** Whether a whole statement or rule can stand here, so that what a block or a partial prints is code. */
export function takesCode({ mode, inner }: Context): boolean {
  if (mode !== "content" || !inner || !("mode" in inner) || inner.mode !== "code") return false;
  return inner.language === "css"
    ? inner.next !== "value"
    : inner.last === "statement" || inner.last === "line";
}

export function placeInCode(inner: ScriptState | StyleState, context: Context, next = ""): CodePlacement {
  if (inner.escaping) {
    const spot =
      "The backslash before this tag would undo the escaping of its value. Remove it, or write two.";
    return { spot, inner: { ...inner, escaping: false } };
  }
  return inner.language === "css" ? inStyle(inner, context, next) : inScript(inner, context);
}

function inScript(inner: ScriptState, context: Context): CodePlacement {
  const by = (rule: RuleName, after = inner): CodePlacement => ({ spot: { rule }, inner: after });
  const isJson = inner.language === "json";
  // Anywhere else, a browser would read the tags and references in markup before the script got it.
  const keepsMarkup = context.mode === "content" && context.within !== "foreign" && !isJson;
  switch (inner.mode) {
    case "code":
      if (takesCode(context))
        return by(isJson ? "json-document" : "js-statements", { ...inner, last: "line" });
      if (context.mode !== "content") return by("js-data", { ...inner, last: "value" });
      return by(isJson ? "json-value" : "js-expression", { ...inner, last: "value" });
    case '"':
    case "'":
      return by(keepsMarkup ? "js-markup-string" : "js-string");
    case "`":
      return by(keepsMarkup ? "js-markup-template" : "js-template");
    case "regexp-start":
      return by("js-regexp-start", { ...inner, mode: "regexp" });
    case "regexp":
    case "class":
      return by("js-regexp");
    case "too-deep":
      return {
        spot: "The script before this tag nests too deep to follow. Move it to a file of its own.",
        inner,
      };
    default:
      return by("js-comment");
  }
}

function inStyle(inner: StyleState, context: Context, next: string): CodePlacement {
  switch (inner.mode) {
    case "code": {
      const isList = inner.next === "declaration" && !/^[\w-]*\s*[:{]/.test(next);
      const rule = isList ? "css-declarations" : "css-value";
      return { spot: takesCode(context) ? { rule, sheet: true } : { rule }, inner };
    }
    case "url-start":
    case "url":
      return { spot: { rule: "css-url" }, inner: { ...inner, mode: "url" } };
    case "/*":
      return { spot: { rule: "css-comment" }, inner };
    default:
      return { spot: { rule: "css-string" }, inner };
  }
}
