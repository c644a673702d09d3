import type { Node } from "oxc-parser";
import type { HtmlTag } from "./html-outline.ts";
import type { Line } from "./lines.ts";
import type { Tag } from "./tags.ts";

/** An open element or block, with the level of the line that opened it. */
interface Open {
  readonly what: string | Node;
  readonly level: number;
  /** For a block: what was open before it, which is where its next branch starts from. */
  readonly outside?: readonly Open[];
}

/** The elements that browsers lay out as blocks or do not show, so that white space before their tags is lost. */
export const BLOCK_ELEMENTS = new Set(
  `address article aside blockquote body caption col colgroup dd details div dl dt fieldset figcaption figure footer
  form h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li main menu nav ol p pre section summary table tbody td
  tfoot th thead tr ul`.split(/\s+/),
);

/** For each element whose end tag is optional, the start tags that end it. */
const ENDED_BY: Readonly<Record<string, RegExp>> = {
  li: /^li$/,
  dt: /^d[dt]$/,
  dd: /^d[dt]$/,
  option: /^opt(?:ion|group)$/,
  optgroup: /^optgroup$/,
  td: /^t(?:[dhr]|body|foot)$/,
  th: /^t(?:[dhr]|body|foot)$/,
  tr: /^t(?:r|body|foot)$/,
  thead: /^t(?:body|foot)$/,
  tbody: /^t(?:body|foot)$/,
  head: /^body$/,
};

/** The level of indentation of each line. However much a line opens, the next is only one level deeper. */
export function levelsOf(lines: readonly Line[], elements: readonly HtmlTag[], text: string): number[] {
  const nesting = new Nesting();
  const events = [
    ...lines.flatMap(({ tags }) => tags.map((tag) => ({ at: tag.start, run: () => nesting.passTag(tag) }))),
    ...elements.flatMap((element) => [
      { at: element.start, run: () => nesting.startHtmlTag(element) },
      {
        at: element.end - (text.endsWith("/>", element.end) ? 2 : 1),
        run: () => nesting.endHtmlTag(element),
      },
    ]),
  ].sort((a, b) => a.at - b.at);
  let next = 0;
  return lines.map(({ content, end }) => {
    nesting.startLine();
    for (let event = events[next]; event && event.at < end; event = events[++next]) {
      nesting.isFirst = event.at === content.start;
      event.run();
    }
    return nesting.level;
  });
}

class Nesting {
  level = 0;
  /** Whether the current tag starts its line. Only then does what it closes decide the line's level. */
  isFirst = false;
  private open: Open[] = [];

  startLine(): void {
    this.level = (this.open.at(-1)?.level ?? -1) + 1;
  }

  passTag({ closes, opens }: Tag): void {
    const index = this.open.findLastIndex(({ what }) => what === closes[0]);
    if (index !== -1) {
      const { level, outside } = this.open[index]!;
      const [, ...inside] = this.closeFrom(index);
      // The elements that the last branch leaves open stay open after the block.
      const left = inside.filter(({ what }) => typeof what === "string").map(({ what }) => ({ what, level }));
      this.open = opens.length > 0 ? [...outside!] : [...this.open, ...left];
    }
    for (const what of opens) this.open.push({ what, level: this.level, outside: [...this.open] });
  }

  startHtmlTag({ name, isEnd }: HtmlTag): void {
    if (isEnd) {
      this.closeElement(name);
      return;
    }
    const isEnded = (what: Open["what"] | undefined): boolean =>
      what === "p"
        ? BLOCK_ELEMENTS.has(name)
        : typeof what === "string" && Object.hasOwn(ENDED_BY, what) && ENDED_BY[what]!.test(name);
    while (isEnded(this.open.at(-1)?.what)) this.closeFrom(this.open.length - 1);
    this.open.push({ what: name, level: this.level });
  }

  endHtmlTag({ name, isEnd, isEmpty }: HtmlTag): void {
    const index = this.open.findLastIndex(({ what }) => what === name);
    if (isEnd || index === -1) return;
    if (isEmpty) this.closeElement(name);
    else if (this.isFirst) this.level = this.open[index]!.level;
  }

  private closeElement(name: string): void {
    const index = this.open.findLastIndex(({ what }) => what === name);
    if (index === -1) return;
    // An end tag inside a block does not end the block.
    if (this.open.slice(index).some(({ outside }) => outside)) this.open.splice(index, 1);
    else this.closeFrom(index);
  }

  private closeFrom(index: number): Open[] {
    if (this.isFirst) this.level = this.open[index]!.level;
    return this.open.splice(index);
  }
}
