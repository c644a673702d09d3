/** The state of a lexer for CSS. */
export interface StyleState {
  readonly language: "css";
  readonly mode: "code" | '"' | "'" | "url-start" | "url" | "/*";
  /** What the next token starts, in the mode `code`. */
  readonly next: "rule" | "declaration" | "value";
  /** Whether the text ends in a backslash that escapes what comes next. */
  readonly escaping: boolean;
}

type Mode = StyleState["mode"];

const STOPS: Readonly<Record<Mode, RegExp>> = {
  code: /\\(?:.|$)|\/\*|url\(|[\w-]+|\S/gis,
  '"': /\\(?:\r\n|.|$)|["\n\r\f]/gs,
  "'": /\\(?:\r\n|.|$)|['\n\r\f]/gs,
  "url-start": /\\(?:.|$)|\S/gs,
  url: /\\(?:.|$)|\)/gs,
  "/*": /\*\//g,
};

export function startStyle(next: StyleState["next"]): StyleState {
  return { language: "css", mode: "code", next, escaping: false };
}

export function readStyle(state: StyleState, text: string): StyleState {
  if (text === "") return state;
  let { mode, next } = state;
  let escaping = false;
  for (let at = state.escaping ? 1 : 0; ; ) {
    const pattern = STOPS[mode];
    pattern.lastIndex = at;
    const token = pattern.exec(text)?.[0];
    if (token === undefined) return { language: "css", mode, next, escaping };
    at = pattern.lastIndex;
    escaping = token === "\\";
    if (mode === "code" && token !== "/*") {
      next = token === "}" ? "rule" : token === "{" || token === ";" ? "declaration" : "value";
    }
    mode = modeAfter(mode, token);
  }
}

function modeAfter(mode: Mode, token: string): Mode {
  if (mode !== "code" && mode !== "url-start") return token[0] === "\\" ? mode : "code";
  if (token === '"' || token === "'" || token === "/*") return token;
  if (mode === "url-start") return token === ")" ? "code" : "url";
  return token.toLowerCase() === "url(" ? "url-start" : "code";
}
