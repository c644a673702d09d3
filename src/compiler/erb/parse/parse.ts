import type { Expression, IdentifierReference, Node, Program } from "oxc-parser";
import type { SourceFile } from "../../../errors/source-location.ts";
import { syntaxError, TemplateError } from "../../../errors/template-error.ts";
import { type HelperDeclarations, withoutHidden } from "../../effects/declarations.ts";
import { freeNames } from "../../syntax/free-names.ts";
import { parseModule, type SyntaxFault } from "../../syntax/parse-module.ts";
import { Scopes } from "../../syntax/scopes.ts";
import { Tree } from "../../syntax/walk.ts";
import { checkStructure, checkTags } from "./check-structure.ts";
import { explainRuby, hasParsableRuby } from "./ruby-hints.ts";
import { readSignature, type Signature } from "./signature.ts";
import { Skeleton } from "./skeleton.ts";
import { findSlots, NO_SLOTS, type Slots } from "./slots.ts";
import { type CodeToken, type TextToken, type Token, tokenize } from "./tokenize.ts";

/** These are errors in a module, but not in a template. Locals are passed by name, so their order is free. */
const ALLOWED = /keyword 'yield' is reserved|'return' statement can only|required parameter cannot follow/;

/** A statement that prints: static text, or the value of an output tag. */
export type Print =
  | { readonly token: TextToken; readonly value?: undefined }
  | { readonly token: CodeToken; readonly value: Expression };

/** A parsed template, which the compiler and every tool share. The offsets of its nodes are in the skeleton. */
export interface ParsedTemplate {
  readonly source: SourceFile;
  readonly tokens: readonly Token[];
  readonly skeleton: Skeleton;
  readonly program: Program;
  readonly tree: Tree;
  readonly scopes: Scopes;
  readonly prints: ReadonlyMap<Node, Print>;
  readonly signature: Signature | undefined;
  /** The free variables: uses of names that the template's code does not declare. They include declared locals. */
  readonly references: readonly IdentifierReference[];
  readonly slots: Slots;
  /** The declarations of the built-in helpers that the template can call. */
  readonly helpers: HelperDeclarations;
}

/** A tool that generates no code may leave out the declarations. */
export function parseTemplate(
  source: SourceFile,
  declarations: HelperDeclarations = new Map(),
): ParsedTemplate {
  const tokens = tokenize(source);
  checkTags(source, tokens);
  const skeleton = new Skeleton(tokens);
  const { program, fault } = parseModule(skeleton.code, ALLOWED);
  const rubyUntil = hasParsableRuby(tokens) ? Infinity : fault && skeleton.sourceOffset(fault.offset);
  const error = rubyUntil === undefined ? undefined : explainRuby(source, tokens, rubyUntil);
  if (error) throw error;
  if (fault) throw explain(fault, source, skeleton);

  const refuse = (reason: string, at: Node): Error =>
    syntaxError(reason, source, skeleton.sourceOffset(at.start));
  const tree = new Tree(program);
  const prints = new Map<Node, Print>();
  let signature: Signature | undefined;
  for (const node of tree.nodes) {
    const token = skeleton.marks.get(node.start);
    if (token?.type === "text") {
      if (node.type === "DebuggerStatement") prints.set(node, { token });
    } else if (token?.type === "locals") {
      if (node.type === "FunctionDeclaration") signature = readSignature(node, refuse);
    } else if (token && node.type === "ExpressionStatement") {
      if (node.expression.type === "AssignmentExpression")
        prints.set(node, { token, value: node.expression.right });
    }
  }
  checkStructure({ source, skeleton, tree, prints });
  const scopes = new Scopes(tree);
  const references = freeNames(tree, scopes).filter(({ start }) => !skeleton.marks.has(start));
  const hasOwnSlot = signature?.locals.some(({ name }) => name === "slot");
  const slots = hasOwnSlot ? NO_SLOTS : findSlots({ tree, references, prints });
  const visible = withoutHidden(declarations, tree, references);
  // The partial prints a slot, so the text around the call says nothing about how to escape it.
  const helpers: HelperDeclarations =
    slots.movable.size > 0 ? new Map(visible).set("slot", { block: "stored", isFallback: true }) : visible;
  return { source, tokens, skeleton, program, tree, scopes, prints, signature, references, slots, helpers };
}

function explain(fault: SyntaxFault, source: SourceFile, skeleton: Skeleton): Error {
  const { code, message, offset, opened } = fault;
  if (code === "AV_LIMIT")
    return new TemplateError(code, message, { source, offset: skeleton.sourceOffset(offset) });
  if (opened !== undefined && offset >= skeleton.code.length) {
    const bracket = skeleton.code[opened];
    const closer = bracket === "(" ? ")" : bracket === "[" ? "]" : "}";
    const reason = `This ${bracket} is never closed. Close it with ${closer}, as in <% } %> or <% }) %>.`;
    return syntaxError(reason, source, skeleton.sourceOffset(opened));
  }
  const brace = braceBefore(fault, skeleton);
  if (brace !== undefined) {
    const reason = "A ) is missing after this }. A block that is passed to a function ends with <% }) %>.";
    return syntaxError(reason, source, skeleton.sourceOffset(brace));
  }
  const cutShort = skeleton.marks.has(offset) || offset >= skeleton.code.length;
  if (!cutShort) return syntaxError(message, source, skeleton.sourceOffset(offset));
  const reason = "The code in this tag is not complete. A tag may end only where a statement could follow.";
  return syntaxError(reason, source, skeleton.sourceOffset(offset - 1));
}

/** The offset of the `}` that ends a tag or a statement, if the parser expected a `)` after it. */
function braceBefore({ message, offset }: SyntaxFault, { code, codeOffsets }: Skeleton): number | undefined {
  if (!/^Expected (?:`,` or )?`\)`/.test(message)) return undefined;
  const end = code.slice(0, offset).trimEnd().length;
  const endsTag = [...codeOffsets].some(
    ([tag, start]) => tag.last === "}" && start + tag.code.trimEnd().length === end,
  );
  return endsTag || (code[end - 1] === "}" && code[offset] === ";")
    ? code.lastIndexOf("}", end - 1)
    : undefined;
}
