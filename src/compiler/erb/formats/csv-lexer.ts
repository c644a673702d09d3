import type { DataContext } from "../../../escaping/formats/data-context.ts";
import { type Lexer, UnitBounds } from "./lexer.ts";

/** `opened` is right after a field's first quote, and `closed` after a quote that may be its last. */
type CsvState = "line" | "field" | "bare" | "opened" | "quoted" | "closed";

const DELIMITERS = [",", ";", "\t", "|"];

/** The delimiter is the one that the template's own text has most often. */
export function csvLexer(staticText: string): Lexer<CsvState> {
  const outside = staticText.replace(/"[^"]*"|^\t+/gm, "");
  const count = (mark: string): number => outside.split(mark).length;
  const delimiter = DELIMITERS.reduce((best, mark) => (count(mark) > count(best) ? mark : best));
  const endsField = (character = ""): boolean => character === delimiter || /[\r\n]/.test(character);

  function next(state: CsvState, character: string): CsvState {
    if (state === "opened" || state === "quoted") return character === '"' ? "closed" : "quoted";
    if (endsField(character)) return character === delimiter ? "field" : "line";
    if (character === "\ufeff") return state;
    if (character === '"' && state !== "bare") return state === "closed" ? "quoted" : "opened";
    return "bare";
  }

  return {
    name: "CSV",
    start: "line",
    read(start, text) {
      const bounds = new UnitBounds();
      let state = start;
      for (let at = 0; at < text.length; at++) {
        state = next(state, text[at]!);
        if (state === "line" || state === "field") bounds.mark(at, at + 1);
      }
      return { state, units: bounds.units };
    },
    place(state, { next: text, join }) {
      if (state === "closed")
        return "A value cannot follow the closing quote of a CSV field. Move it inside the quotes.";
      const isQuoted = state === "opened" || state === "quoted";
      const context: DataContext = { language: "csv", place: isQuoted ? "quoted" : "field", delimiter };
      const after = isQuoted ? "quoted" : "bare";
      if (state === "line" && /^(?:[\r\n]|$)/.test(text) && DELIMITERS.includes(join!))
        return { context: { ...context, separator: join! }, after };
      const isWhole =
        state !== after && (isQuoted ? text[0] === '"' && endsField(text[1]) : endsField(text[0]));
      return { context: isWhole ? context : { ...context, held: true }, after };
    },
    closing: (state) => (state === "opened" || state === "quoted" ? '"' : ""),
    isSyntax: (literal) => /^(?:[,;\t|\ufeff]|\r?\n)?$/.test(literal),
    merge: (a, b) =>
      a.place === b.place ? { language: "csv", place: a.place, delimiter, held: true } : undefined,
  };
}
