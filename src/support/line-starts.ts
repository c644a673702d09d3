/** The offset at which each line of a text starts. `lineBreak` must have the global flag. */
export function lineStarts(text: string, lineBreak: RegExp): number[] {
  return [0, ...Array.from(text.matchAll(lineBreak), (match) => match.index + match[0].length)];
}
