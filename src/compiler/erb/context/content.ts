import type { Context } from "./context.ts";

/** How much of a text is the content of a script, a style or another element without tags in it. */
export interface ContentEnd {
  /** The offset of its end tag, if the text has that. It is negative if the tag starts in the tail. */
  readonly end: number | undefined;
  readonly hidden: Context["hidden"];
  readonly tail: string;
}

const LANDMARK = /<!(?=--)|-->|<(\/?[a-z]+)[\t\n\f\r />]/gi;
const UNFINISHED = /(?:<(?:!-?|\/?[a-z]*)|--?)$/i;
const LONGEST_TAIL = "</textarea".length;

export function findContentEnd({ element, tail, hidden: before }: Context, text: string): ContentEnd {
  const whole = tail + text;
  let hidden = before;
  for (const { 0: landmark, 1: tag, index } of whole.matchAll(LANDMARK)) {
    const name = tag?.toLowerCase();
    if (name === `/${element}`) {
      if (hidden < 2) return { end: index - tail.length, hidden: 0, tail: "" };
      hidden = 1;
    } else if (element === "script") {
      if (landmark === "-->") hidden = 0;
      else if (landmark === "<!") hidden ||= 1;
      else if (name === "script" && hidden === 1) hidden = 2;
    }
  }
  return { end: undefined, hidden, tail: UNFINISHED.exec(whole.slice(-LONGEST_TAIL))?.[0] ?? "" };
}
