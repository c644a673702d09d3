import type { Node } from "oxc-parser";
import type { SourceFile } from "../../../errors/source-location.ts";
import { syntaxError } from "../../../errors/template-error.ts";
import { isFunction, type Tree } from "../../syntax/walk.ts";
import { explainDashTag, explainEjsTag } from "./ejs-hints.ts";
import type { Skeleton } from "./skeleton.ts";
import type { CodeToken, Token } from "./tokenize.ts";

interface Structure {
  readonly source: SourceFile;
  readonly skeleton: Skeleton;
  readonly tree: Tree;
  readonly prints: ReadonlyMap<Node, { readonly token: Token }>;
}

const BINDS_THIS = /^(?:FunctionExpression|FunctionDeclaration|ClassBody)$/;

export function isStatementList(node: Node | undefined): boolean {
  return node?.type === "Program" || node?.type === "BlockStatement" || node?.type === "SwitchCase";
}

/** Refuses the tags that are wrong whatever stands around them. */
export function checkTags(source: SourceFile, tokens: readonly Token[]): void {
  let declared = false;
  for (const token of tokens) {
    if (token.type === "text") continue;
    const refuse = (reason: string): Error => syntaxError(reason, source, token.open);
    if (token.type === "locals") {
      if (declared) throw refuse("The locals are declared twice. Put them all in the first list.");
      declared = true;
    } else if (token.type === "code") {
      const advice = explainEjsTag(token.code);
      if (advice) throw refuse(advice);
    } else if (token.last === "") {
      throw refuse("This tag has nothing to print. Put a value in it, or write <%# %> for a comment.");
    } else if (/^\s*(if|for|while|switch|const|let|var|else|try|import(?![.(]))(?![\w$])/.test(token.code)) {
      throw refuse("A statement has no value to print. Write it in <% %>, without the =.");
    }
  }
}

/** Refuses what is valid TypeScript but would not do what the template's author meant. */
export function checkStructure(structure: Structure): void {
  const { source, skeleton, tree, prints } = structure;
  const printed = new Set([...prints.values()].map(({ token }) => token));
  for (const token of skeleton.marks.values()) {
    if (token.type === "locals" || printed.has(token)) continue;
    const reason =
      "This cannot be printed here. An output tag holds one value, and the tag before it must be complete.";
    throw syntaxError(reason, source, token.type === "text" ? token.start : token.open);
  }
  for (const node of tree.nodes) {
    const reason = prints.has(node) ? printProblem(node, tree) : statementProblem(node, structure);
    if (reason) throw syntaxError(reason, source, skeleton.sourceOffset(node.start));
  }
  for (const [node, { token }] of prints) {
    if (token.type !== "text") checkOneValue(node, token, structure);
  }
}

function printProblem(node: Node, tree: Tree): string | undefined {
  if (!isStatementList(tree.parentOf(node))) {
    return "The statement before this needs braces around what it prints, as in <% if (x) { %> … <% } %>.";
  }
  if (!tree.enclosing(node, isFunction)?.generator) return undefined;
  return "A generator cannot be a block. Use a plain or an async function.";
}

function statementProblem(node: Node, { source, skeleton, tree }: Structure): string | undefined {
  if (node.type === "ThisExpression" && !tree.enclosing(node, ({ type }) => BINDS_THIS.test(type))) {
    return "A template has no this. Write the name of the data alone, or view for the view.";
  }
  if (node.type.startsWith("Export"))
    return "A template exports nothing. Move this to a module, and import it.";
  if (node.type === "ImportDeclaration" && tree.parentOf(node)?.type !== "Program") {
    return "An import cannot stand inside a block. Move it to the top of the template.";
  }
  if (node.type !== "ExpressionStatement") return undefined;
  if (node.expression.type === "Identifier" && node.expression.name === "yield") {
    return "This prints nothing. Write <%= yield %>.";
  }
  const start = skeleton.sourceOffset(node.start);
  const before = source.text.slice(Math.max(0, start - 80), start).trimEnd();
  return before.endsWith("<%-") ? explainDashTag(node.expression) : undefined;
}

/** In `<%= a; b %>`, the second value would be lost. */
function checkOneValue(node: Node, token: CodeToken, { source, skeleton }: Structure): void {
  const end = skeleton.sourceOffset(node.end);
  const rest = token.code.slice(end - token.start).replace(/\/\*[\s\S]*?(?:\*\/|$)|\/\/.*/g, "");
  if (/[^\s;]/.test(rest)) {
    throw syntaxError("An output tag holds one value. Put what follows it in a tag of its own.", source, end);
  }
}
