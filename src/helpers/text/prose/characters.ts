/** Below U+0300 each code unit is a whole character, except for CR before LF. */
const MAY_JOIN = /\r|[\u0300-\uffff]/;

/**
 * `Intl.Segmenter` takes quadratic time in the length of a text, so it gets this many code units at a
 * time.
 */
const WINDOW = 128;

let segmenter: Intl.Segmenter | undefined;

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

/** Gives a function that widens a range of the text to whole characters. */
export function widenerOf(text: string): (start: number, end: number) => [start: number, end: number] {
  if (!MAY_JOIN.test(text)) return (start, end) => [start, end];
  const isInside = new Uint8Array(text.length + 1);
  let at = 0;
  for (const { length } of charactersOf(text)) {
    isInside.fill(1, at + 1, at + length);
    at += length;
  }
  return (start, end) => [isInside.lastIndexOf(0, start), isInside.indexOf(0, end)];
}
