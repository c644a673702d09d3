import type { CallExpression, Node } from "oxc-parser";
import type { ParsedTemplate } from "../../compiler/erb/parse/parse.ts";
import { type AnyFunction, isFunction, keyName, stringValue } from "../../compiler/syntax/walk.ts";
import { endTagOf, type HtmlOutline, keepsWhiteSpace } from "./html-outline.ts";
import type { Range, Tag } from "./tags.ts";

/** The functions that print their block as HTML. Any other may read it as Markdown, code or plain text. */
const PRINTS_HTML = new Set(
  `append after before buttonTag buttonTo cache cacheIf cacheUnless collectionCheckBoxes collectionRadioButtons
  button contentFor contentTag defer fields fieldSetTag fieldsFor flatMap forEach formFor formTag formWith fragment
  label labelTag linkTo mailTo map prepend provide render replace slot turboFrameTag update`.split(/\s+/),
);
const STORES = /^(?:contentFor|provide)$/;
const PASSES_VALUE_ON = /^(?:Await|Parenthesized|Logical|Conditional|Chain)Expression$/;

export function covers(ranges: readonly Range[], at: number): boolean {
  return ranges.some(({ start, end }) => start <= at && at <= end);
}

/** The name of the function or the method that is called. */
export function calleeName({ callee }: CallExpression): string {
  const isMember = callee.type === "MemberExpression";
  return (isMember ? keyName(callee.property, callee.computed) : keyName(callee, false)) ?? "";
}

export function storesBlock(call: Node | undefined): boolean {
  return call?.type === "CallExpression" && STORES.test(calleeName(call));
}

/** What `prettier-ignore` comments protect: the next element, tag or block, or all up to an end comment. */
export function ignoredRanges(text: string, tags: readonly Tag[], { elements }: HtmlOutline): Range[] {
  const wordOf = ({ token, start, end }: Tag): string | undefined =>
    token ? undefined : /^<%#\s*(prettier-ignore[\w-]*)\s*-?%>$/.exec(text.slice(start, end))?.[1];
  return tags.flatMap((comment, index) => {
    const word = wordOf(comment);
    if (word !== "prettier-ignore" && word !== "prettier-ignore-start") return [];
    const later = tags.slice(index + 1);
    const start = comment.end;
    if (word === "prettier-ignore-start")
      return { start, end: later.find((tag) => wordOf(tag) === "prettier-ignore-end")?.start ?? text.length };
    const next = start + text.slice(start).search(/\S|$/);
    const element = elements.find((each) => each.start === next);
    if (element) return { start, end: (endTagOf(element, elements) ?? element).end - 1 };
    let depth = 0;
    const endsBlock = (tag: Tag): boolean => {
      depth += tag.opens.length - tag.closes.length;
      return depth <= 0;
    };
    const last = later[0]?.start === next ? later.find(endsBlock) : undefined;
    return { start, end: last ? last.end - 1 : next + text.slice(next).search(/\n|$/) };
  });
}

/** The parts of a template in which a change of white space could show. */
export function preservedRanges(template: ParsedTemplate, tags: readonly Tag[], html: HtmlOutline): Range[] {
  const { text } = template.source;
  const ranges = [...html.preserved];
  const blocks = tags.flatMap((opener) =>
    opener.opens.map((node) => {
      const end = tags.find(({ closes }) => closes.includes(node))?.start ?? text.length;
      return { node, opener, start: opener.end, end };
    }),
  );
  // If a block opens or closes such a part, its extent depends on the data.
  const crossing = blocks.find(({ start, end }) =>
    html.preserved.some((range) => covers([range], start) !== covers([range], end)),
  );
  if (crossing) ranges.push({ start: crossing.start, end: text.length });

  // One block that is preserved may print another, so this repeats until it finds no more.
  for (let known = -1; known !== ranges.length; ) {
    known = ranges.length;
    const code = tags.flatMap(({ token, start }) => (token && covers(ranges, start) ? token.code : []));
    const words = new Set(code.join(" ").match(/[\p{L}\d_$-]+/gu));
    for (const block of blocks) {
      const owner = template.tree.parentOf(block.node);
      if (!owner || !isFunction(owner) || ranges.includes(block)) continue;
      const content = text.slice(block.start, block.end);
      if (!isPrintedAsHtml(owner, content, template, words)) ranges.push(block);
    }
  }
  return ranges;
}

/** `preservedWords` are the names that tags use in the parts that are preserved. */
function isPrintedAsHtml(
  block: AnyFunction,
  content: string,
  template: ParsedTemplate,
  preservedWords: ReadonlySet<string>,
): boolean {
  const { tree, skeleton } = template;
  let parent = tree.parentOf(block);
  const id =
    parent?.type === "VariableDeclarator" ? parent.id : block.type === "FunctionDeclaration" && block.id;
  if (id) {
    if (id.type !== "Identifier" || preservedWords.has(id.name)) return false;
    const uses = tree.nodes.filter(
      (node) => node !== id && node.type === "Identifier" && node.name === id.name,
    );
    return uses.every((use) => {
      const call = tree.parentOf(use);
      return call?.type === "CallExpression" && call.callee === use && isPrinted(call, template);
    });
  }
  while (parent?.type === "Property" || parent?.type === "ObjectExpression") parent = tree.parentOf(parent);
  if (parent?.type !== "CallExpression" || !isPrinted(parent, template)) return false;
  const head = skeleton.code.slice(parent.start, block.start);
  const [name, first = ""] = [calleeName(parent), stringValue(parent.arguments[0])];
  // Another template prints a region, perhaps in a script. Only content that starts with a tag is surely HTML.
  if (storesBlock(parent)) return !preservedWords.has(first) && /^\s*</.test(content);
  if (name === "contentTag") return first !== "" && !keepsWhiteSpace(first.toLowerCase(), head);
  if (/^(?:view\.)?tag\./.test(head)) return !keepsWhiteSpace(name, head);
  return PRINTS_HTML.has(name) && !keepsWhiteSpace("", head);
}

/** Whether a call is a statement or the value of an output tag, so that no other code reads its result. */
function isPrinted(call: Node, { tree, prints }: ParsedTemplate): boolean {
  const user = tree.enclosing(call, ({ type }) => !PASSES_VALUE_ON.test(type));
  if (user?.type === "AssignmentExpression") return prints.has(tree.parentOf(user)!);
  return user?.type === "ExpressionStatement";
}
