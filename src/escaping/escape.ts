const HTML_SPECIAL = /["&'<>]/;

/** From this length on, a native search for each special character beats one pass over the text. */
const LONG_TEXT = 32;

/** Below this length, a loop takes less time than starting a regular expression. */
const TINY_TEXT = 11;

/** Escapes `& < > " '` with the same references as Rails. */
export function escapeHtml(text: string): string {
  if (text.length >= LONG_TEXT) return escapeLongHtml(text);
  return (text.length < TINY_TEXT ? hasSpecial(text) : HTML_SPECIAL.test(text))
    ? escapeShortHtml(text)
    : text;
}

function hasSpecial(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code <= 62 && (code === 34 || code === 38 || code === 39 || code === 60 || code === 62)) return true;
  }
  return false;
}

function escapeShortHtml(text: string): string {
  let escaped = "";
  let copied = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 62) continue;
    let reference: string;
    if (code === 38) reference = "&amp;";
    else if (code === 60) reference = "&lt;";
    else if (code === 62) reference = "&gt;";
    else if (code === 34) reference = "&quot;";
    else if (code === 39) reference = "&#39;";
    else continue;
    escaped += text.slice(copied, index) + reference;
    copied = index + 1;
  }
  return escaped + text.slice(copied);
}

function escapeLongHtml(text: string): string {
  let ampersand = find(text, "&", 0);
  let less = find(text, "<", 0);
  let greater = find(text, ">", 0);
  let quote = find(text, '"', 0);
  let apostrophe = find(text, "'", 0);
  let escaped = "";
  let copied = 0;
  for (;;) {
    const index = Math.min(ampersand, less, greater, quote, apostrophe);
    if (index === text.length) return copied === 0 ? text : escaped + text.slice(copied);
    escaped += text.slice(copied, index);
    copied = index + 1;
    if (index === ampersand) {
      escaped += "&amp;";
      ampersand = find(text, "&", copied);
    } else if (index === less) {
      escaped += "&lt;";
      less = find(text, "<", copied);
    } else if (index === greater) {
      escaped += "&gt;";
      greater = find(text, ">", copied);
    } else if (index === quote) {
      escaped += "&quot;";
      quote = find(text, '"', copied);
    } else {
      escaped += "&#39;";
      apostrophe = find(text, "'", copied);
    }
  }
}

/** Where a character comes next, or the length of the text if it does not. */
function find(text: string, character: string, from: number): number {
  const index = text.indexOf(character, from);
  return index === -1 ? text.length : index;
}

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: they are what XML forbids
const MAYBE_ILLEGAL = /[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/;
const ILLEGAL = /[\x00-\x08\x0b\x0c\x0e-\x1f\p{Surrogate}\ufffe\uffff]/gu;
const XML_TEXT_SPECIAL = /[\x00-\x08\x0b-\x1f&<>\ud800-\udfff\ufffe\uffff]/;
const XML_ATTRIBUTE_SPECIAL = /[\x00-\x1f"&<>\ud800-\udfff\ufffe\uffff]/;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: they are what XML forbids

// A parser would turn a literal CR into LF, and any white space in an attribute into a space.
const XML_REFERENCES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

const XML_TEXT_MARKS = /[&<>\r]/g;
const XML_ATTRIBUTE_MARKS = /["&<>\t\n\r]/g;

/** Turns the characters that no XML 1.0 document may hold into U+FFFD. */
export function toXmlCharacters(text: string): string {
  return MAYBE_ILLEGAL.test(text) ? text.replace(ILLEGAL, "\ufffd") : text;
}

export function escapeXmlText(text: string): string {
  return XML_TEXT_SPECIAL.test(text) ? replaceEach(toXmlCharacters(text), XML_TEXT_MARKS) : text;
}

/** This loop is several times faster than `replace` with a function. */
function replaceEach(text: string, marks: RegExp): string {
  let escaped = "";
  let copied = 0;
  while (marks.test(text)) {
    const index = marks.lastIndex - 1;
    escaped += text.slice(copied, index) + XML_REFERENCES[text[index]!];
    copied = index + 1;
  }
  return escaped + text.slice(copied);
}

export function escapeXmlAttribute(text: string): string {
  return XML_ATTRIBUTE_SPECIAL.test(text) ? replaceEach(toXmlCharacters(text), XML_ATTRIBUTE_MARKS) : text;
}

/** Escapes for an XML template in ERB, where a value may be in text or between either kind of quote. */
export function escapeXml(text: string): string {
  return escapeHtml(toXmlCharacters(text));
}
