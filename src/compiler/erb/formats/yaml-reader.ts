import { UnitBounds } from "./lexer.ts";

export interface YamlState {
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

/** The first text of a line fixes the indentation of a block, or ends the block if it is not indented enough. */
export function enterLine(state: YamlState): void {
  if (state.indent === 0 && state.column > Math.max(state.parent, 0)) state.indent = state.column;
  if (state.indent === 0 || state.column < state.indent)
    Object.assign(state, { mode: "node", indent: 0, stated: false });
  else state.column = -1;
}

/** Reads one piece of static text, a character at a time. */
export class YamlReader {
  readonly bounds = new UnitBounds();
  private readonly state: YamlState;
  private readonly text: string;
  /** What to take for the character after the text. */
  private readonly following: string;
  private at = 0;

  constructor(state: YamlState, text: string, following: string) {
    this.following = following;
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
    return /\s/.test(this.text[this.at + 1] ?? this.following);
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
