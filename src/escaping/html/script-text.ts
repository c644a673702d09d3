import { Markup } from "../../output/markup.ts";
import { stringify } from "../../output/stringify.ts";

const SPECIAL = /\r\n|<\/|[\\\n\r"'`$\u2028\u2029]/g;
const ESCAPES: Readonly<Record<string, string>> = {
  "\r\n": "\\n",
  "\n": "\\n",
  "\r": "\\n",
  "</": "<\\/",
  "\u2028": "\\u2028",
  "\u2029": "\\u2029",
};

/** Escapes text for a JavaScript string the way Rails does. */
export function escapeLikeRails(text: string): string {
  return text.replace(SPECIAL, (special) => ESCAPES[special] ?? `\\${special}`);
}

/** What `j` gives. It keeps what it was made from, so that a script need not escape it twice. */
export class ScriptText extends Markup {
  readonly source: string | Markup;

  constructor(value: unknown) {
    const source = value instanceof Markup ? value : stringify(value);
    // Escaping for JavaScript makes text no safer as HTML, and no longer what the author vouched for.
    const kind = typeof source === "string" ? "text" : source.kind === "raw" ? "html" : source.kind;
    super(escapeLikeRails(String(source)), kind);
    this.source = source;
  }
}
