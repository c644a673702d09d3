import type { DataContext } from "../../../escaping/formats/data-context.ts";
import type { Lexer } from "./lexer.ts";
import { enterLine, YamlReader, type YamlState } from "./yaml-reader.ts";

const START: YamlState = { mode: "node", column: 0, parent: -1, node: 0, depth: 0, indent: 0, stated: false };

export function yamlLexer(newline: string): Lexer<YamlState> {
  return {
    name: "YAML",
    start: START,
    read(start, text, isBeforeValue) {
      const reader = new YamlReader({ ...start }, text, isBeforeValue ? "x" : " ");
      return { state: reader.read(), units: reader.bounds.units };
    },
    place(before, { join, serializes, keywords }) {
      const state = { ...before };
      if (state.mode === "block" && state.column !== -1) enterLine(state);
      const { mode, indent, parent, stated } = state;
      if (mode === "escape" || mode === "header")
        return "A value cannot stand in an escape or a block's header of YAML. Print it as a scalar.";
      if (mode === "node" && state.column !== -1) state.node = state.column;
      const after: YamlState = { ...state, column: -1, mode: mode === "node" ? "plain" : mode };
      if (mode === "double" || mode === "comment" || mode === "property")
        return { context: { language: "yaml", place: mode }, after };

      const place = after.mode === "plain" && state.depth > 0 ? "flow" : after.mode;
      let context: DataContext = { language: "yaml", place, held: true };
      const step = indent - Math.max(parent, 0);
      if (mode === "block") context = { ...context, indent, newline, ...(!stated && step < 10 && { step }) };
      else if (mode === "node" && keywords.length > 0) context = { ...context, keywords };
      else if (mode === "node" && serializes) context = { ...context, serialized: true };
      else if (mode === "node" && place === "flow" && /^\s*,\s*$/.test(join ?? ""))
        context = { ...context, separator: join! };
      if (mode === "node" && place === "plain" && state.column > 0)
        context = { ...context, column: state.column };
      return { context, after };
    },
    closing: ({ mode }) => (mode === "double" ? '"' : mode === "single" ? "'" : ""),
    isSyntax: (literal, { mode }) =>
      (mode === "node" || mode === "plain") &&
      /^(?:[\s,[\]{}]*|true|false|null|yes|no|~|-?\d+(?:\.\d+)?)$/.test(literal),
    merge(a, b) {
      const isSame = a.place === b.place && a.indent === b.indent;
      return isSame ? (a.serialized || a.separator ? a : b) : undefined;
    },
  };
}
