const STRINGS = /"[^"\n\r\f]*"|'[^'\n\r\f]*'/g;
const OPENERS: Readonly<Record<string, string>> = { ")": "(", "]": "[" };

export function toCssEscape(character: string): string {
  return `\\${character.codePointAt(0)!.toString(16)} `;
}

export function escapeCssString(text: string): string {
  return text.replace(/[\p{Cc}"'\\<>{}]/gu, toCssEscape);
}

/** For `url(…)` without quotes. */
export function escapeCssUrl(text: string): string {
  return text.replace(/[\p{Cc} "'\\<>{}()]/gu, toCssEscape);
}

/** Escapes every character that has a meaning in CSS. */
export function escapeCssText(text: string): string {
  return text.replace(/[\p{Cc}"'\\<>{}()[\];:/*@!]/gu, toCssEscape);
}

/**
 * Keeps CSS that closes all it opens, such as `rgb(0 0 0 / 50%)` or `"Fira Sans", serif`, and turns
 * any other into plain text. Only a `list` of declarations may have semicolons between its parts.
 */
export function escapeCssValue(text: string, list: boolean): string {
  if (/^[\w #%.,+-]*$/.test(text)) return text;
  // A browser ends a faulty url( at the next parenthesis, even one in quotes.
  const css = text.replace(STRINGS, (string) => string.replace(/\\(?![\da-f])|[()<>{}\0]/gi, toCssEscape));
  const bare = css.replace(STRINGS, "_");
  const outside = bare.replace(/\([^()]*\)/g, "_");
  const breaksOut = /["'\\<>{}\0]|\/\*|^\*|\/$/.test(bare) || (list ? /@/ : /[;@]/).test(outside);
  return breaksOut || !isBalanced(bare) ? escapeCssText(text) : css;
}

function isBalanced(css: string): boolean {
  const open: string[] = [];
  for (const [bracket] of css.matchAll(/[()[\]]/g)) {
    if (bracket === "(" || bracket === "[") open.push(bracket);
    else if (open.pop() !== OPENERS[bracket]) return false;
  }
  return open.length === 0;
}
