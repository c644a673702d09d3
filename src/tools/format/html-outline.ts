import { RAW_TEXT_ELEMENTS } from "../../compiler/erb/context/html-state.ts";
import { applyEdits } from "./edits.ts";
import { prints, type Range, type Tag } from "./tags.ts";

/** A start tag or an end tag of HTML. */
export interface HtmlTag extends Range {
  readonly name: string;
  readonly isEnd: boolean;
  /** Whether the element ends with its start tag. */
  readonly isEmpty: boolean;
}

export interface HtmlOutline {
  readonly elements: readonly HtmlTag[];
  /** Where white space is content: in `pre`, scripts, comments, the values of attributes and so on. */
  readonly preserved: readonly Range[];
}

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
const PREFORMATTED = /^(?:pre|listing|plaintext)$/;
const KEEPS_SPACES = /white-?space(?:-collapse)?\s*[:-]\s*(?:pre|break-spaces|\0)|xml:space|contenteditable/i;
const MARKUP =
  /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<(\/?)([a-z\0][^\s/>]*)((?:=\s*"[^"]*"?|=\s*'[^']*'?|[^>])*)>?/gis;

/** Whether the content of an element shows its white space. A printed name may be that of any element. */
export function keepsWhiteSpace(name: string, attributes: string): boolean {
  return (
    PREFORMATTED.test(name) ||
    RAW_TEXT_ELEMENTS.has(name) ||
    name[0] === "\0" ||
    KEEPS_SPACES.test(attributes)
  );
}

/** Reads the HTML in the order of the source, as if every block ran once. */
export function outlineOf(text: string, tags: readonly Tag[]): HtmlOutline {
  const html = applyEdits(
    text,
    tags.map((tag) => ({ ...tag, text: (prints(tag) ? "\0" : " ").repeat(tag.end - tag.start) })),
  );
  const elements: HtmlTag[] = [];
  const preserved: Range[] = [];
  const keeping: HtmlTag[] = [];
  const markup = new RegExp(MARKUP);
  for (let match = markup.exec(html); match; match = markup.exec(html)) {
    const [found, slash, written, attributes = ""] = match;
    const [start, end] = [match.index, markup.lastIndex];
    if (written === undefined) {
      preserved.push({ start: start + 1, end: end - 1 });
      continue;
    }
    const name = written.toLowerCase().replace(/\0+/g, "\0");
    // Browsers ignore the slash of `<pre />`.
    const keeps = keepsWhiteSpace(name, attributes + text.slice(start, end));
    const isEmpty = VOID.test(name) || (found.endsWith("/>") && !keeps);
    const element = { start, end, name, isEnd: slash === "/", isEmpty };
    elements.push(element);
    for (const { 0: value, index } of found.matchAll(/=\s*(?:"[^"]*"?|'[^']*'?)/g))
      preserved.push({ start: start + index + 1, end: start + index + value.length - 1 });
    if (element.isEnd || isEmpty) continue;
    if (!RAW_TEXT_ELEMENTS.has(name)) {
      if (keeps) keeping.push(element);
      continue;
    }
    markup.lastIndex = rawTextEnd(html, element);
    preserved.push({ start: end, end: markup.lastIndex });
  }
  for (const element of keeping)
    preserved.push({ start: element.end, end: endTagOf(element, elements)?.start ?? text.length });
  // An end tag without a start tag closes what another template has opened.
  const stray = elements.findLast(
    ({ isEnd, name, start }) =>
      isEnd && keepsWhiteSpace(name, "") && !preserved.some(({ end }) => end === start),
  );
  return { elements, preserved: stray ? [...preserved, { start: 0, end: stray.start }] : preserved };
}

export function endTagOf(element: HtmlTag, elements: readonly HtmlTag[]): HtmlTag | undefined {
  let depth = 0;
  return elements.slice(elements.indexOf(element)).find(({ name, isEnd, isEmpty }) => {
    if (name === element.name && !isEmpty) depth += isEnd ? -1 : 1;
    return depth === 0;
  });
}

function rawTextEnd(html: string, { name, end }: HtmlTag): number {
  const length = html.slice(end).search(new RegExp(`</${name}[\\s/>]`, "i"));
  // After `<!--` and `<script`, the next end tag does not end a script.
  return length === -1 || /<!--.*<script/is.test(html.slice(end, end + length)) ? html.length : end + length;
}
