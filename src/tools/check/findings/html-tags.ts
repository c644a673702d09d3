import { Tokenizer } from "htmlparser2";
import type { Node } from "oxc-parser";
import { blockUseOf } from "../../../compiler/erb/context/block-use.ts";
import type { ParsedTemplate } from "../../../compiler/erb/parse/parse.ts";
import { isFunction } from "../../../compiler/syntax/walk.ts";
import { VOID_ELEMENTS } from "../../../escaping/html/elements.ts";
import { entryOf } from "../../../support/entry-of.ts";
import { lastAtMost } from "../../../support/last-at-most.ts";

/** A start tag or an end tag in a template's text. */
export interface HtmlTag {
  readonly name: string;
  readonly isEnd: boolean;
  /** The offset of its `<` in the template. */
  readonly offset: number;
}

/** Stands for each character of a printed value. No element's name has it. */
const VALUE = "?";

/** Both the start tag and the end tag of these elements may be left out. */
const IMPLIED = /^(?:html|head|body|tbody|colgroup)$/;

/**
 * The tags that must pair up, by the statement that prints them. The text is read in the order of the source,
 * so nothing is returned for a template whose branches each start a tag that they share the end of.
 */
export function readTags(erb: ParsedTemplate): Map<Node, HtmlTag[]> {
  const { html, starts, statements } = textOf(erb);
  const unseen = namesInCode(erb);
  const tags: HtmlTag[] = [];
  let started: HtmlTag | undefined;
  let isTangled = false;
  const tagAt = (start: number, end: number, isEnd: boolean): HtmlTag => ({
    name: html.slice(start, end).toLowerCase(),
    isEnd,
    offset: html.lastIndexOf("<", start),
  });
  const ignore = (): void => {};
  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    {
      onopentagname(start, end) {
        started = tagAt(start, end, false);
      },
      onopentagend() {
        if (started && !VOID_ELEMENTS.has(started.name)) tags.push(started);
      },
      onclosetag: (start, end) => tags.push(tagAt(start, end, true)),
      onattribname(start) {
        isTangled ||= html[start] === "<";
      },
      onselfclosingtag: ignore,
      onattribdata: ignore,
      onattribentity: ignore,
      onattribend: ignore,
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onprocessinginstruction: ignore,
      ontext: ignore,
      ontextentity: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();

  const byStatement = new Map<Node, HtmlTag[]>();
  for (const tag of isTangled ? [] : tags) {
    if (!/^[a-z][\w:.-]*$/.test(tag.name) || IMPLIED.test(tag.name) || unseen.has(tag.name)) continue;
    entryOf(byStatement, statements[lastAtMost(starts, tag.offset)]!, () => []).push(tag);
  }
  return byStatement;
}

/** The template's text with its code blanked out, so that every offset stays the same. */
function textOf(erb: ParsedTemplate): { html: string; starts: number[]; statements: Node[] } {
  const isScript = (node: Node): boolean => isFunction(node) && blockUseOf(node, erb).how === "script";
  const prints = [...erb.prints].sort(([, a], [, b]) => a.token.start - b.token.start);
  const [starts, statements]: [number[], Node[]] = [[], []];
  let html = "";
  for (const [statement, { token }] of prints) {
    if (erb.tree.enclosing(statement, isScript)) continue;
    if (token.type === "text") {
      html = html.padEnd(token.start) + token.text;
      starts.push(token.start);
      statements.push(statement);
    } else {
      html = html.padEnd(token.open).padEnd(token.start + token.code.length + "%>".length, VALUE);
    }
  }
  return { html, starts, statements };
}

/** The elements of which the template's code may print one tag alone, as `raw("<b>")` and `formTag(url)` do. */
function namesInCode({ skeleton: { code } }: ParsedTemplate): Set<string> {
  const written = code.matchAll(/["'`][^"'`\n<]*<\/?([a-z][\w-]*)|\btag\(\s*["']([\w-]+)/gi);
  const names = Array.from(written, ([, inString, inCall]) => (inString ?? inCall)!.toLowerCase());
  const opensForm = /\bform(?:Tag|With)\((?:(?!=>|function).)*\)\s*$/m.test(code);
  return new Set(opensForm ? [...names, "form"] : names);
}
