import type { EscapeContext } from "./escape-context.ts";
import type { RuleName } from "./rules.ts";
import type { ScriptState } from "./script-lexer.ts";
import type { StyleState } from "./style-lexer.ts";

export type CodeState = ScriptState | StyleState;

/** Where code stands: in a script or a style element or else in an attribute, and whether inside SVG or MathML. */
export interface CodePlace {
  readonly isElement: boolean;
  readonly isForeign: boolean;
}

interface CodeEscaping {
  /** A string is the reason why no value can be escaped here. */
  readonly context: EscapeContext | string;
  /** A rule that replaces the rule of the context. */
  readonly refinement?: RuleName | undefined;
  /** The state of the lexer after the value. */
  readonly embedded: CodeState;
}

const DIRECTIVE_RULES: Readonly<Partial<Record<ScriptState["mode"], RuleName>>> = {
  code: "directive-code",
  "'": "directive-single",
  '"': "directive-double",
  "`": "directive-template",
};

/** Whether a statement or a CSS rule can start here. In an element, the output of a block or a partial is then code. */
export function startsStatement(state: CodeState): boolean {
  if (state.mode !== "code") return false;
  return state.language === "css"
    ? state.next !== "value"
    : state.last === "statement" || state.last === "line";
}

/** Chooses the rule for a tag in JavaScript, JSON or CSS. `next` is the static text after the tag. */
export function inCode(embedded: CodeState, place: CodePlace, next = ""): CodeEscaping {
  if (embedded.escaping) {
    const context =
      "The backslash before this tag would undo the escaping of its value. Remove it, or write two.";
    return { context, embedded: { ...embedded, escaping: false } };
  }
  if (embedded.language === "css") return inStyle(embedded, place, next);
  const chosen = inScript({ ...embedded, isEmpty: undefined }, place);
  const { context } = chosen;
  if (typeof context === "string" || embedded.host === undefined) return chosen;
  if (embedded.host === "url") return { ...chosen, context: { ...context, inUrl: true } };
  const isJsonString = embedded.language === "json" && embedded.mode === '"';
  const rule = isJsonString ? "directive-json" : (DIRECTIVE_RULES[embedded.mode] ?? context.rule);
  return { ...chosen, context: { rule: "html" }, refinement: chosen.refinement ?? rule };
}

function inScript(embedded: ScriptState, place: CodePlace): CodeEscaping {
  const details = place.isElement && place.isForeign && embedded.mode === "code" ? { foreign: true } : {};
  const use = (rule: RuleName, after = embedded): CodeEscaping => ({
    context: { rule, ...details },
    embedded: after,
  });
  const isJson = embedded.language === "json";
  // In an attribute or in SVG, a browser would parse the markup before the script received it.
  const keepsMarkup = place.isElement && !place.isForeign && !isJson;
  switch (embedded.mode) {
    case "code": {
      if (place.isElement && startsStatement(embedded))
        return use(isJson ? "json-document" : "js-statements", { ...embedded, last: "line" });
      const inName = embedded.inName === true || embedded.last === "dot";
      const rule = place.isElement ? (isJson ? "json-value" : "js-expression") : "js-data";
      return {
        ...use(rule, { ...embedded, last: "value", inName }),
        refinement: inName ? "js-name" : undefined,
      };
    }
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

function inStyle(embedded: StyleState, place: CodePlace, next: string): CodeEscaping {
  switch (embedded.mode) {
    case "code": {
      const isList = embedded.next === "declaration" && !/^[\w-]*\s*[:{]/.test(next);
      const rule = isList ? "css-declarations" : "css-value";
      return {
        context: place.isElement && startsStatement(embedded) ? { rule, sheet: true } : { rule },
        embedded,
      };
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
