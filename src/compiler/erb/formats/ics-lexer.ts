import type { DataContext } from "../../../escaping/formats/data-context.ts";
import { type Lexer, UnitBounds } from "./lexer.ts";

interface IcsState {
  readonly mode: "name" | "parameter-name" | "parameter" | "quoted-parameter" | "value";
  /** The line up to its colon, without quoted text. In the mode `value`, the place that this gives its value. */
  readonly head: string;
  /** Whether the text ends in a line break. A space after that continues the line. */
  readonly broken: boolean;
}

const START: IcsState = { mode: "name", head: "", broken: false };
const LONGEST_HEAD = 200;

/** The properties of RFC 5545 and RFC 7986 whose values are not text, and the parameters that change that. */
const VALUE_TYPES: readonly (readonly [place: string, head: RegExp])[] = [
  ["text", /;VALUE=TEXT(?:;|$)/i],
  ["date", /;VALUE=DATE(?:;|$)/i],
  ["zoned-time", /;TZID=/i],
  [
    "time",
    /^(?:DT(?:START|END|STAMP)|DUE|CREATED|COMPLETED|LAST-MODIFIED|RECURRENCE-ID|(?:EX|R)DATE|TRIGGER|FREEBUSY|RRULE|EXRULE)(?:;|$)/i,
  ],
  [
    "uri",
    /^(?:URL|TZURL|ATTACH|ATTENDEE|ORGANIZER|SOURCE|IMAGE|CONFERENCE)(?:;|$)|;VALUE=(?:URI|CAL-ADDRESS)(?:;|$)/i,
  ],
  ["structured", /^(?:GEO|REQUEST-STATUS)(?:;|$)/i],
  ["list", /^(?:CATEGORIES|RESOURCES)(?:;|$)/i],
];

export function icsLexer(newline: string): Lexer<IcsState> {
  return {
    name: "iCalendar",
    start: START,
    read(start, text) {
      const bounds = new UnitBounds();
      let state = start;
      for (let at = 0; at < text.length; at++) {
        const character = text[at]!;
        if (character === "\n" && !/[ \t]/.test(text[at + 1] ?? "")) bounds.mark(at + 1);
        state = next(state, character);
      }
      return { state, units: bounds.units };
    },
    place(before, { join, next: text }) {
      const state = before.broken ? START : before;
      const place =
        state.mode === "value" ? state.head : state.mode === "parameter-name" ? "name" : state.mode;
      const context: DataContext = { language: "ics", place, held: true, newline };
      if (state.mode === "name" && state.head === "" && /^\r?\n/.test(text))
        return { context: { ...context, place: "line" }, after: state };
      const isList = join === "," && (place === "list" || place === "time" || place === "date");
      return { context: isList ? { ...context, separator: join } : context, after: state };
    },
    isSyntax: (literal, { mode, broken }) => broken || mode !== "value" || /^[;\r\n]|^$/.test(literal),
    // A condition may choose the property or its parameters. Every place of a value keeps it in its line.
    merge: (a, b) => (/name|line|parameter/.test(a.place + b.place) ? undefined : a.place === "text" ? b : a),
  };
}

function next(before: IcsState, character: string): IcsState {
  if (character === "\r") return before;
  if (before.broken && /[ \t]/.test(character)) return { ...before, broken: false };
  const state = before.broken ? START : before;
  if (character === "\n") return { ...state, broken: true };
  const { mode, head } = state;
  if (mode === "value") return state;
  if (mode === "quoted-parameter") return character === '"' ? { ...state, mode: "parameter" } : state;
  if (character === ":") {
    const place = VALUE_TYPES.find(([, pattern]) => pattern.test(head))?.[0] ?? "text";
    return { ...state, mode: "value", head: place };
  }
  if (character === '"') return { ...state, mode: "quoted-parameter" };
  const longer = { ...state, head: keptHead(head + character) };
  if (character === ";") return { ...longer, mode: "parameter-name" };
  return character === "=" ? { ...longer, mode: "parameter" } : longer;
}

/** Only the name, `VALUE` and `TZID` decide the type of a value. Dropping the rest keeps the states few. */
function keptHead(head: string): string {
  return head.replace(/;(?!VALUE=|TZID=)[^;]*;$/i, ";").slice(0, LONGEST_HEAD);
}
