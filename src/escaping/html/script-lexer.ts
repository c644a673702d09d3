/** The state of a lexer for JavaScript or JSON. The mode `class` is a character class in a regular expression. */
export interface ScriptState {
  readonly language: "js" | "json";
  readonly mode: "code" | '"' | "'" | "`" | "regexp-start" | "regexp" | "class" | "//" | "/*" | "too-deep";
  /**
   * The kind of the last token, which tells a division from a regular expression. `line` is a value and then
   * a line break, and `control` is a keyword such as `if`.
   */
  readonly last: "statement" | "operator" | "value" | "line" | "dot" | "control";
  /**
   * The stack of open brackets. `c` is the `(` after a control keyword, and `$` opens a substitution in a
   * template literal. Other brackets are tracked only inside those two, which keeps the number of states small.
   */
  readonly open: string;
  /** Whether the text ends in a backslash that escapes what comes next. */
  readonly escaping: boolean;
  /** Whether the text ends in the characters of a name or a number, which a value would continue. */
  readonly inName?: boolean;
  /** Set in a directive while it holds nothing but white space. */
  readonly isEmpty?: boolean | undefined;
  /** What holds the script, if a browser does not run it directly. A `filter` is the `[…]` of an `hx-trigger`. */
  readonly host?: "directive" | "filter" | "url";
}

type Mode = ScriptState["mode"];
type Last = ScriptState["last"];

const DEEPEST = 200;
const TOKEN = /\s+|[\w$\u0080-\uffff]+|\/[/*]|<!--|-->|\+\+|--|\.\.\.|./sy;
const LINE_BREAK = /[\n\r\u2028\u2029]/;
const BEFORE_VALUE = /^(?:return|typeof|instanceof|case|in|of|new|void|delete|throw|await|yield|default)$/;

/** The escapes and closing tokens of each literal and comment. A line break also ends an unclosed string. */
const STOPS: Readonly<Partial<Record<Mode, RegExp>>> = {
  '"': /\\(?:\r\n|.|$)|["\n\r]/gs,
  "'": /\\(?:\r\n|.|$)|['\n\r]/gs,
  "`": /\\(?:.|$)|`|\$\{/gs,
  regexp: /\\(?:.|$)|[/[\n\r]/gs,
  class: /\\(?:.|$)|[\]\n\r]/gs,
  "//": /[\n\r\u2028\u2029]/g,
  "/*": /\*\//g,
};

export function startScript(language: ScriptState["language"]): ScriptState {
  return { language, mode: "code", last: "statement", open: "", escaping: false, inName: false };
}

export function readScript(state: ScriptState, text: string): ScriptState {
  return text === "" ? state : new ScriptLexer(state).read(text);
}

class ScriptLexer {
  private readonly start: ScriptState;
  private readonly open: string[];
  private mode: Mode;
  private last: Last;

  constructor(start: ScriptState) {
    this.start = start;
    this.open = [...start.open];
    this.mode = start.mode;
    this.last = start.last;
  }

  read(text: string): ScriptState {
    let escaping = false;
    let inName = false;
    const isEmpty = (this.start.isEmpty && text.trim() === "") || undefined;
    for (let at = this.start.escaping ? 1 : 0; at < text.length && this.mode !== "too-deep"; ) {
      if (this.mode === "regexp-start") this.mode = "regexp";
      const pattern = STOPS[this.mode] ?? TOKEN;
      pattern.lastIndex = at;
      const token = pattern.exec(text)?.[0];
      if (token === undefined) break;
      at = pattern.lastIndex;
      escaping = token === "\\" && this.mode !== "code";
      const isWord = this.mode === "code" && /^[\w$\u0080-\uffff]/.test(token) && !/^\s/.test(token);
      if (this.mode === "code") this.code(token);
      else if (token[0] !== "\\") this.stop(token);
      inName = isWord && this.last === "value";
      if (this.open.length > DEEPEST) this.mode = "too-deep";
    }
    return {
      ...this.start,
      mode: this.mode,
      last: this.last,
      open: this.open.join(""),
      escaping,
      inName,
      isEmpty,
    };
  }

  private stop(token: string): void {
    const inComment = this.mode === "//" || this.mode === "/*";
    this.mode = token === "[" ? "class" : token === "]" ? "regexp" : "code";
    if (token === "${") this.open.push("$");
    if (!inComment) this.last = token === "${" ? "operator" : "value";
    else if (token !== "*/") this.code(token);
  }

  private code(token: string): void {
    const { last } = this;
    const startsLine = last === "line" || last === "statement";
    if (/^\s/.test(token)) {
      if (last === "value" && LINE_BREAK.test(token)) this.last = "line";
    } else if (token === "//" || token === "<!--" || (token === "-->" && startsLine)) {
      this.mode = "//";
    } else if (token === "/*" || token === '"' || token === "'" || token === "`") {
      this.mode = token;
    } else if (token === "/" && (last === "statement" || last === "operator")) {
      this.mode = "regexp-start";
    } else if (token === "++" || token === "--") {
      this.last = last === "value" ? last : "operator";
    } else {
      this.last = /^[\w$\u0080-\uffff]/.test(token) ? this.word(token) : this.punctuation(token);
    }
  }

  private word(word: string): Last {
    if (this.last === "dot") return "value";
    if (/^(?:if|while|for|with)$/.test(word) || (word === "await" && this.last === "control"))
      return "control";
    if (word === "else" || word === "do") return "statement";
    return BEFORE_VALUE.test(word) ? "operator" : "value";
  }

  private punctuation(token: string): Last {
    const { open } = this;
    if (token === "(" && this.last === "control") open.push("c");
    else if ((token === "(" || token === "{") && open.length > 0) open.push(token);
    else if (token === ")") return open.pop() === "c" ? "statement" : "value";
    else if (token === "}" && open.pop() === "$") this.mode = "`";
    if (token === "{" || token === "}" || token === ";") return "statement";
    return token === "]" ? "value" : token === "." ? "dot" : "operator";
  }
}
