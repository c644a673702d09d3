/**
 * Finds a code unit that may join its neighbour in one character. Those that are listed never do: Latin, Greek and
 * Cyrillic letters, punctuation, symbols, kana, Han, whole Hangul syllables and wide forms. CR may stand before LF.
 */
const MAY_JOIN =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they never join either
  /[^\0-\x0c\x0e-\u02ff\u0370-\u0482\u048a-\u058f\u1e00-\u200b\u200e-\u20cf\u2100-\u2bff\u3000-\u3029\u3030-\u3098\u309b-\u9fff\uac00-\ud7a3\uff01-\uff9d]/;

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
  if (!MAY_JOIN.test(text.slice(0, most + 1))) return text.slice(0, most).split("");
  segmenter ??= new Intl.Segmenter("en");
  const characters: string[] = [];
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
  return characters.slice(0, most);
}
