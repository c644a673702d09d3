/**
 * Finds a code unit that may join its neighbour in one character. Those that are listed never do: Latin, Greek and
 * Cyrillic letters, punctuation, symbols, kana, Han, whole Hangul syllables and wide forms. CR may stand before LF.
 */
const MAY_JOIN =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they never join either
  /[^\0-\x0c\x0e-\u02ff\u0370-\u0482\u048a-\u058f\u1e00-\u200b\u200e-\u20cf\u2100-\u2bff\u3000-\u3029\u3030-\u3098\u309b-\u9fff\uac00-\ud7a3\uff01-\uff9d]/;

const NEXT_JOINING = new RegExp(MAY_JOIN, "g");

/** Enough units that never join to make it worth leaving the segmenter. */
const NEXT_PLAIN_RUN = new RegExp(`${MAY_JOIN.source.replace("^", "")}{8}`, "g");

const BEYOND_LATIN_1 = /[\u0100-\uffff]/;

/**
 * `Intl.Segmenter` takes quadratic time in the length of a text, so it gets this many code units at a
 * time.
 */
const WINDOW = 128;

let segmenter: Intl.Segmenter | undefined;

/** Whether each code unit of a text is a whole character. */
export function isOneUnitEach(text: string): boolean {
  // V8 knows without a search that a string of one-byte characters has no other.
  return BEYOND_LATIN_1.test(text) ? !MAY_JOIN.test(text) : !text.includes("\r");
}

/** The characters of a text as a reader sees them (its grapheme clusters), up to a number. */
export function charactersOf(text: string, most = Infinity): string[] {
  if (isOneUnitEach(text.slice(0, most + 1))) return text.slice(0, most).split("");
  const characters: string[] = [];
  // Only the stretches in which units may join go to the segmenter, which is slow.
  for (let start = 0; start < text.length && characters.length < most; ) {
    const joining = find(NEXT_JOINING, text, start);
    const plainEnd = joining === text.length ? joining : joining - 1;
    for (; start < plainEnd && characters.length < most; start++) characters.push(text[start]!);
    const end = Math.min(find(NEXT_PLAIN_RUN, text, joining) + 1, text.length);
    segmentInto(characters, text.slice(start, end), most);
    start = end;
  }
  return characters.slice(0, most);
}

/** Where a pattern next matches, or the length of the text if it does not. */
function find(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

function segmentInto(characters: string[], text: string, most: number): void {
  segmenter ??= new Intl.Segmenter("en");
  let start = 0;
  let size = WINDOW;
  while (start < text.length && characters.length < most) {
    const end = start + size + ((text.codePointAt(start + size - 1) ?? 0) > 0xffff ? 1 : 0);
    const from = start;
    for (const { segment } of segmenter.segment(text.slice(start, end))) {
      // A character that reaches the end of the window may go on beyond it.
      if (start + segment.length === end && end < text.length) break;
      characters.push(segment);
      start += segment.length;
      if (size > WINDOW) break;
    }
    size = start === from ? size * 2 : WINDOW;
  }
}
