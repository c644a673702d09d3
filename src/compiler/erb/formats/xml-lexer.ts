import type { Lexer } from "./lexer.ts";

interface XmlState {
  readonly mode: "text" | "tag" | '"' | "'" | "cdata" | "comment";
  /** The name of the element whose start tag is open. */
  readonly element: string;
  /** The name of the element around here that holds XHTML, and how many of that name are open. */
  readonly xhtml: string;
  readonly depth: number;
}

const STOPS: Readonly<Record<XmlState["mode"], RegExp>> = {
  text: /<!\[CDATA\[|<!--|<(?![!?])\/?[^\s/>]*/g,
  tag: /(?:xmlns=(["'])http:\/\/www\.w3\.org\/1999\/xhtml\1|type=(["'])xhtml\2)|["']|\/?>/g,
  '"': /"/g,
  "'": /'/g,
  cdata: /\]\]>/g,
  comment: /-->/g,
};

const DEEPEST = 20;
const PLACES = { '"': "attribute", "'": "attribute", cdata: "cdata", comment: "comment" } as const;

export const XML_LEXER: Lexer<XmlState> = {
  name: "XML",
  start: { mode: "text", element: "", xhtml: "", depth: 0 },
  read(start, text) {
    let state = start;
    for (let at = 0; ; ) {
      const stop = STOPS[state.mode];
      stop.lastIndex = at;
      const token = stop.exec(text)?.[0];
      if (token === undefined) return { state };
      at = stop.lastIndex;
      state = next(state, token);
    }
  },
  place(state, { buildsElement, next: text }) {
    const { mode, depth } = state;
    if (mode === "cdata" && /^\]?>/.test(text))
      return { context: { language: "xml", place: "cdata-end" }, after: state };
    const takesElements = mode === "tag" || buildsElement || depth > 0;
    const place = mode === "text" || mode === "tag" ? (takesElements ? "elements" : "text") : PLACES[mode];
    return { context: { language: "xml", place }, after: state };
  },
  isSyntax: () => false,
  // References mean the same everywhere but in CDATA. There they spoil the text, but cannot end the section.
  merge: () => ({ language: "xml", place: "text" }),
};

function next(state: XmlState, token: string): XmlState {
  const { mode, element, xhtml, depth } = state;
  if (mode === "text") {
    if (token.startsWith("<!")) return { ...state, mode: token === "<!--" ? "comment" : "cdata" };
    return { ...state, mode: "tag", element: token.slice(1) };
  }
  if (mode !== "tag") return { ...state, mode: mode === '"' || mode === "'" ? "tag" : "text" };
  if (token === '"' || token === "'") return { ...state, mode: token };
  if (!token.endsWith(">")) return depth > 0 ? state : { ...state, xhtml: element };
  const change =
    token === "/>" || xhtml === "" ? 0 : element === xhtml ? 1 : element === `/${xhtml}` ? -1 : 0;
  const open = Math.min(depth + change, DEEPEST);
  return { mode: "text", element: "", xhtml: open > 0 ? xhtml : "", depth: open };
}
