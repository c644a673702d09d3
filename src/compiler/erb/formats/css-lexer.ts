import { readStyle, type StyleState, startStyle } from "../../../escaping/html/style-lexer.ts";
import type { Lexer } from "./lexer.ts";

const PLACES = { '"': "string", "'": "string", "url-start": "url", url: "url", "/*": "comment" } as const;

/** A stylesheet is read as the content of a style element is. */
export const CSS_LEXER: Lexer<StyleState> = {
  name: "CSS",
  start: startStyle("rule"),
  read: (state, text) => ({ state: readStyle(state, text) }),
  place(state, { next }) {
    if (state.escaping) return "A value cannot follow a backslash in CSS. Write two backslashes.";
    const isList = state.next === "declaration" && !/^[\w-]*\s*:/.test(next);
    const place = state.mode === "code" ? (isList ? "declarations" : "value") : PLACES[state.mode];
    return { context: { language: "css", place }, after: readStyle(state, "x") };
  },
  closing: ({ mode }) => (mode === "code" ? "" : mode === "/*" ? "*/" : mode.startsWith("url") ? ")" : mode),
  isSyntax: () => true,
  merge: (a, b) =>
    [a, b].every(({ place }) => place === "value" || place === "declarations")
      ? { language: "css", place: "value" }
      : undefined,
};
