import type { Node } from "oxc-parser";
import { childrenOf, suspends } from "../../syntax/walk.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import type { Edits } from "./edits.ts";
import type { Flow } from "./flow.ts";
import { type Printer, printText } from "./printer.ts";

const JUMP = /^(?:Break|Continue|Return)Statement$/;

/**
 * Prints the text that ends one iteration of a `for…of` together with the text that starts the next, or
 * with the text after the loop. Each string that is appended costs again when the page is encoded,
 * and in `<li><%= x %></li>` this saves one append in three.
 */
export function joinLoopText(parsed: ParsedTemplate, flow: Flow, printer: Printer, edits: Edits): Printer {
  const { tree, prints } = parsed;
  const replaced = new Map<Node, string>();
  // Text is held back for a moment, so nothing else may print, wait or catch in that moment.
  if (flow.blocks.size > 0 || flow.tasks.size > 0 || tree.nodes.some(({ type }) => type === "TryStatement"))
    return printer;

  const plainText = (node: Node | undefined): string | undefined => {
    const token = node && !replaced.has(node) ? prints.get(node)?.token : undefined;
    return token?.type === "text" && printer.text(node!, token.text) === printText(token.text)
      ? token.text
      : undefined;
  };
  const isSimple = (node: Node): boolean =>
    !JUMP.test(node.type) && !flow.waits.has(node) && !suspends(node) && childrenOf(node).every(isSimple);

  for (const list of tree.nodes) {
    if (list.type !== "Program" && list.type !== "BlockStatement") continue;
    for (const [at, loop] of (list.body as Node[]).entries()) {
      if (loop.type !== "ForOfStatement") continue;
      const round = loop.body;
      if (round.type !== "BlockStatement" || round.body.length < 3) continue;
      const nodes = [round.body[0], round.body.at(-1), list.body[at + 1]];
      const [first, last, after] = nodes.map(plainText);
      if (first === undefined || last === undefined || after === undefined || !isSimple(loop)) continue;
      // The text before the loop can wait too, if getting at the items runs no code that could print.
      const before = isQuiet(loop.right) ? plainText(list.body[at - 1]) : undefined;
      if (before !== undefined) replaced.set(list.body[at - 1]!, ";");
      const again = `$$r${loop.start}`;
      const afterHeld = (text: string): string =>
        `$$o.text+=${again}?${JSON.stringify(last + text)}:${JSON.stringify((before ?? "") + text)};`;
      replaced
        .set(nodes[0]!, afterHeld(first))
        .set(nodes[1]!, `${again}=true;`)
        .set(nodes[2]!, afterHeld(after));
      edits.wrap(loop, `let ${again}=false;`);
    }
  }
  return {
    value: (statement, token) => printer.value(statement, token),
    text: (statement, text) => replaced.get(statement) ?? printer.text(statement, text),
    recovery: (statement) => printer.recovery(statement),
  };
}

function isQuiet(node: Node): boolean {
  return node.type === "Identifier" || (node.type === "MemberExpression" && childrenOf(node).every(isQuiet));
}
