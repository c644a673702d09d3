import type { Lexer } from "./lexer.ts";

/** A value may start in `value`, and must start in `member`, which follows a colon. */
type JsonState = "value" | "member" | "after" | "string" | "escape";

const SYNTAX = /^[\s,[\]{}]*$|^(?:true|false|null|-?\d+(?:\.\d+)?)$/;

export const JSON_LEXER: Lexer<JsonState> = {
  name: "JSON",
  start: "value",
  read(start, text) {
    let state = start;
    for (const character of text) state = next(state, character);
    return { state };
  },
  place(state, { next: text, join, serializes, renders, rendersItems, keywords }) {
    if (state === "escape")
      return "A value cannot follow a backslash in a JSON string. Write two backslashes.";
    if (state === "string" || state === "after")
      return { context: { language: "json", place: state }, after: state };
    // A tag right before a value can only print the comma between two values.
    if (state === "value" && /^ *[[{"]/.test(text))
      return { context: { language: "json", place: "after" }, after: state };
    // Elsewhere, the items of a collection may be documents of their own, as in JSON Lines.
    const isNested = state === "member" || /^\s*[,\]]/.test(text);
    const context = {
      language: "json",
      place: renders && state === "value" ? "output" : "value",
      ...(rendersItems && isNested && { collection: true }),
    } as const;
    if (join !== undefined && /^\s*,\s*$/.test(join))
      return { context: { ...context, separator: join }, after: "after" };
    // A list of partials fills the array that the author has opened.
    if (context.place === "output" && (rendersItems ? isNested : /^\s*\]/.test(text)))
      return { context: { ...context, separator: "," }, after: "after" };
    if (keywords.length > 0) return { context: { ...context, keywords }, after: "after" };
    return { context: serializes ? { ...context, serialized: true } : context, after: "after" };
  },
  closing: (state) => (state === "string" ? '"' : ""),
  isSyntax: (literal, state) => state !== "string" && state !== "escape" && SYNTAX.test(literal),
  // A comma that is printed under a condition leaves paths without one, which never run.
  merge: (a, b) => (a.place === "string" || b.place === "string" ? undefined : a.place === "after" ? b : a),
};

function next(state: JsonState, character: string): JsonState {
  if (state === "escape") return "string";
  if (state === "string") return character === "\\" ? "escape" : character === '"' ? "after" : state;
  if (character === '"') return "string";
  if (character === ":" || (state === "member" && /\s/.test(character))) return "member";
  // A new line may start another document, as in JSON Lines.
  if (/[[{,\n-]/.test(character)) return "value";
  return /\s/.test(character) ? state : "after";
}
