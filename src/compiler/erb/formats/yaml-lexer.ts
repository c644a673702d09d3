import type { DataContext } from "../../../escaping/formats/data-context.ts";
import { type Lexer, UnitBounds } from "./lexer.ts";

interface YamlState {
  /** `node` is where a node may start, `property` is in a tag or an anchor, and `header` follows `|` or `>`. */
  mode: "node" | "property" | "plain" | "single" | "double" | "escape" | "comment" | "header" | "block";
  /** The column, while the line has only spaces and dashes, and else -1. */
  column: number;
  /** The column of the key or the dash that the next node belongs to. */
  parent: number;
  /** The column of the latest node that began a line. It becomes `parent` if that node is a key. */
  node: number;
  /** How many `[` and `{` are open. */
  depth: number;
  /** The indentation of a block, or 0 until it is known. */
  indent: number;
  /** Whether the header of a block states its indentation. */
  stated: boolean;
}

const DEEPEST = 100;
const START: YamlState = { mode: "node", column: 0, parent: -1, node: 0, depth: 0, indent: 0, stated: false };

export function yamlLexer(newline: string): Lexer<YamlState> {
  return {
    name: "YAML",
    start: START,
    read(start, text) {
      const reader = new YamlReader({ ...start }, text);
      return { state: reader.read(), units: reader.bounds.units };
    },
    place(before, { join, serializes, keywords }) {
      const state = { ...before };
      if (state.mode === "block" && state.column !== -1) enterLine(state);
      const { mode, indent, parent, stated } = state;
      if (mode === "escape" || mode === "header" || mode === "property")
        return "A value cannot stand in an escape, a tag, an anchor or a block's header of YAML. Print it as a scalar.";
      if (mode === "node" && state.column !== -1) state.node = state.column;
      const after: YamlState = { ...state, column: -1, mode: mode === "node" ? "plain" : mode };
      if (mode === "double" || mode === "comment")
        return { context: { language: "yaml", place: mode }, after };

      const place = after.mode === "plain" && state.depth > 0 ? "flow" : after.mode;
      let context: DataContext = { language: "yaml", place, held: true };
      const step = indent - Math.max(parent, 0);
      if (mode === "block") context = { ...context, indent, newline, ...(!stated && step < 10 && { step }) };
      else if (mode === "node" && keywords.length > 0) context = { ...context, keywords };
      else if (mode === "node" && serializes) context = { ...context, serialized: true };
      else if (mode === "node" && place === "flow" && /^\s*,\s*$/.test(join ?? ""))
        context = { ...context, separator: join! };
      return { context, after };
    },
    isSyntax: (literal, { mode }) =>
      (mode === "node" || mode === "plain") &&
      /^(?:[\s,[\]{}]*|true|false|null|yes|no|~|-?\d+(?:\.\d+)?)$/.test(literal),
    merge(a, b) {
      const isSame = a.place === b.place && a.indent === b.indent;
      return isSame ? (a.serialized || a.separator ? a : b) : undefined;
    },
  };
}

/** The first text of a line fixes the indentation of a block, or ends the block if it is not indented enough. */
function enterLine(state: YamlState): void {
  if (state.indent === 0 && state.column > Math.max(state.parent, 0)) state.indent = state.column;
  if (state.indent === 0 || state.column < state.indent)
    Object.assign(state, { mode: "node", indent: 0, stated: false });
  else state.column = -1;
}

class YamlReader {
  readonly bounds = new UnitBounds();
  private readonly state: YamlState;
  private readonly text: string;
  private at = 0;

  constructor(state: YamlState, text: string) {
    this.state = state;
    this.text = text;
  }

  read(): YamlState {
    for (; this.at < this.text.length; this.at++) this.step(this.text[this.at]!);
    return this.state;
  }

  private step(character: string): void {
    const { state } = this;
    switch (state.mode) {
      case "escape":
        state.mode = "double";
        return;
      case "double":
        if (character === "\\") state.mode = "escape";
        else if (character === '"') this.endQuoted();
        return;
      case "single":
        if (character === "'" && this.text[this.at + 1] === "'") this.at++;
        else if (character === "'") this.endQuoted();
        return;
      case "header":
        this.header(character);
        return;
      case "block":
        this.block(character);
        return;
      case "plain":
        if (this.endsPlain(character)) this.between(character);
        return;
      case "node":
        this.between(character);
        return;
      default:
        if (state.mode === "comment" ? character === "\n" : /[\s,\]}]/.test(character))
          this.between(character);
    }
  }

  private endQuoted(): void {
    this.state.mode = "node";
    this.bounds.mark(this.at + 1);
  }

  private isBeforeSpace(): boolean {
    return /\s/.test(this.text[this.at + 1] ?? "");
  }

  private endsPlain(character: string): boolean {
    if (character === ":") return this.isBeforeSpace();
    if (character === "#") return /[ \t]/.test(this.text[this.at - 1] ?? "");
    return /[\r\n]/.test(character) || (this.state.depth > 0 && /[,[\]{}]/.test(character));
  }

  /** Reads a character outside any scalar. */
  private between(character: string): void {
    const { state, at } = this;
    const { column } = state;
    const isIndicator =
      /[-?:]/.test(character) && (this.isBeforeSpace() || (character === ":" && state.depth > 0));
    state.mode = "node";
    this.bounds.mark(at, at + 1);
    if (character === "\n") state.column = 0;
    else if (/\s/.test(character) || (isIndicator && character !== ":")) {
      if (column === -1) return;
      if (isIndicator) state.parent = column;
      state.column = Math.min(column + 1, DEEPEST);
    } else if (character === "#") {
      Object.assign(state, { mode: "comment", column: -1 });
    } else {
      if (column !== -1) state.node = column;
      state.column = -1;
      if (isIndicator) state.parent = state.node;
      else this.startNode(character);
    }
  }

  private startNode(character: string): void {
    const { state } = this;
    if (/[[{]/.test(character)) state.depth = Math.min(state.depth + 1, DEEPEST);
    else if (/[\]}]/.test(character)) state.depth = Math.max(state.depth - 1, 0);
    else if (/[!&*]/.test(character)) state.mode = "property";
    else if (character !== ",") {
      this.bounds.mark(this.at);
      if (/[|>]/.test(character)) state.mode = "header";
      else state.mode = character === '"' ? "double" : character === "'" ? "single" : "plain";
    }
  }

  private header(character: string): void {
    const { state } = this;
    if (character === "\n") Object.assign(state, { mode: "block", column: 0 });
    else if (/[1-9]/.test(character) && /[|>][+-]?$/.test(this.text.slice(0, this.at).slice(-2)))
      Object.assign(state, { indent: Math.max(state.parent, 0) + Number(character), stated: true });
  }

  private block(character: string): void {
    const { state } = this;
    if (character === "\n") {
      // The header stays in one unit with the first line that is not empty.
      if (state.indent > 0) this.bounds.mark(this.at + 1);
      state.column = 0;
    } else if (state.column !== -1 && character === " ") {
      state.column = Math.min(state.column + 1, DEEPEST);
    } else if (state.column !== -1 && character !== "\r") {
      enterLine(state);
      if (state.mode === "node") this.between(character);
    }
  }
}
