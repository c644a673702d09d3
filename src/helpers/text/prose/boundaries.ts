import { charactersOf, isOneUnitEach } from "./characters.ts";

// Finding where characters end is slow. These functions look only at the stretch of text that they need.

/** Whether a character surely starts at an offset, whatever comes before it. */
function isSureBoundary(text: string, at: number): boolean {
  return at <= 0 || at >= text.length || isOneUnitEach(text.slice(at - 1, at + 1));
}

function sureBoundaryFrom(text: string, at: number, step: 1 | -1): number {
  let boundary = at;
  while (!isSureBoundary(text, boundary)) boundary += step;
  return boundary;
}

/** The last characters of a text, up to a number. */
export function lastCharactersOf(text: string, most: number): string[] {
  for (let size = most + 1; ; ) {
    const start = sureBoundaryFrom(text, Math.max(0, text.length - size), -1);
    const characters = charactersOf(text.slice(start));
    if (start === 0 || characters.length >= most)
      return characters.slice(Math.max(0, characters.length - most));
    size = (text.length - start) * 2;
  }
}

/** Gives a function that widens a range of the text to whole characters. It is fastest for ranges in order. */
export function widenerOf(text: string): (start: number, end: number) => [start: number, end: number] {
  let from = 0;
  let isInside = new Uint8Array(0);
  const widen = (at: number, step: 1 | -1): number => {
    if (isSureBoundary(text, at)) return at;
    if (at < from || at >= from + isInside.length) {
      from = sureBoundaryFrom(text, at, -1);
      isInside = insidesOf(text.slice(from, sureBoundaryFrom(text, at, 1)));
    }
    return from + (step === 1 ? isInside.indexOf(0, at - from) : isInside.lastIndexOf(0, at - from));
  };
  return (start, end) => [widen(start, -1), widen(end, 1)];
}

/** Holds 1 for each offset that is inside a character. */
function insidesOf(text: string): Uint8Array<ArrayBuffer> {
  const isInside = new Uint8Array(text.length + 1);
  let at = 0;
  for (const { length } of charactersOf(text)) {
    isInside.fill(1, at + 1, at + length);
    at += length;
  }
  return isInside;
}
