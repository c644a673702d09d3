import type { CallExpression, Node } from "oxc-parser";
import { parsedJson } from "../../../support/parsed-json.ts";
import { isCall } from "../../effects/data-paths.ts";
import { MUTATORS, onlyReads } from "../../effects/known-functions.ts";
import type { Reach } from "../../effects/reach.ts";
import { childrenOf, isFunction, isType, unwrap } from "../../syntax/walk.ts";
import { nameOf } from "../context/block-use.ts";
import { isStatementList } from "../parse/check-structure.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import type { Edits } from "./edits.ts";
import type { ReachFinder } from "./find-reach.ts";

const UNLESS_SKIPPED = "if(!$$o.skips)";

/** The kinds of node that have no effect of their own. */
const QUIET =
  /^(?:(?:Block|Empty|If)Statement|(?:Member|Binary|Logical|Conditional|Chain|Parenthesized|Array)Expression|(?:Array|Object)Pattern|Property|VariableDeclarator|Identifier|Literal)$/;

/**
 * Writes the conditions under which a template prints. While a render looks for fragments, the outputs
 * around them skip: a value is then computed only if `seeks` finds that the fragments may need it.
 * `storedTextOf` removes these conditions, so their form is fixed.
 */
export class SkipGuards {
  private readonly parsed: ParsedTemplate;
  private readonly finder: ReachFinder;
  private readonly table: Reach[] = [];

  constructor(parsed: ParsedTemplate, finder: ReachFinder) {
    this.parsed = parsed;
    this.finder = finder;
  }

  /** The declaration of `$$t`, which holds the reach of each guarded expression. */
  get declaration(): string {
    return this.table.length === 0 ? "" : `const $$t=${parsedJson(this.table)};`;
  }

  /** Guards each loop that does nothing but print, so that skipping it takes no time for each item. */
  guardLoops(edits: Edits): void {
    const { tree, prints } = this.parsed;
    for (const node of tree.nodes) {
      if (node.type !== "ForOfStatement" || node.body.type !== "BlockStatement") continue;
      const hasOutput = node.body.body.some((each) => prints.has(each));
      if (hasOutput && this.canGuard(node) && this.onlyPrints(node)) edits.wrap(node, this.guard(node));
    }
  }

  text(statement: Node, code: string): string {
    return this.canGuard(statement) && code.startsWith("$$o.text+=") ? UNLESS_SKIPPED + code : code;
  }

  /** Guards the call that `opening` leaves open. Any statements before that call always run. */
  value(statement: Node, value: Node, opening: string): string {
    if (!this.canGuard(statement)) return opening;
    const call = opening.lastIndexOf(";") + 1;
    return opening.slice(0, call) + this.guard(value) + opening.slice(call);
  }

  /** The guard of a statement that only prints or fills a region, as `cache` and `contentFor` do. */
  statement(node: Node): string {
    if (node.type !== "ExpressionStatement") return "";
    const { expression } = node;
    const call = unwrap(expression.type === "AwaitExpression" ? expression.argument : expression);
    if (call.type !== "CallExpression") return "";
    if (call.callee.type !== "Identifier") return this.printsEach(call) ? this.guard(call) : "";
    const { helpers, references } = this.parsed;
    const helper = references.includes(call.callee as never) ? helpers.get(call.callee.name) : undefined;
    if (!helper || helper.isFallback) return "";
    if (helper.block === "stored") return this.guard(call, true);
    return helper.block === "inPlace" || helper.printsArgument ? this.guard(call) : "";
  }

  private guard(expression: Node, isStored = false): string {
    const reach = this.finder.reachOf(expression);
    if (Object.keys(reach).length === 0) return UNLESS_SKIPPED;
    const index = this.table.push(isStored ? { ...reach, passesOutput: true } : reach) - 1;
    return `if(!$$o.skips||$$f.seeks($$o,$$t[${index}],$$l))`;
  }

  /** Whether a call is a `forEach` that does nothing but print. */
  private printsEach({ callee, arguments: [block] }: CallExpression): boolean {
    if (nameOf(callee) !== "forEach" || !block || !isFunction(block)) return false;
    return hasKnownCalls(callee) && childrenOf(block).every((child) => this.onlyPrints(child));
  }

  private onlyPrints(node: Node): boolean {
    if (this.parsed.prints.has(node) || isType(node)) return true;
    if (node.type === "ForOfStatement") {
      const { left, right, body } = node;
      return (
        left.type === "VariableDeclaration" &&
        hasKnownCalls(right) &&
        this.onlyPrints(left) &&
        this.onlyPrints(body)
      );
    }
    const isQuiet =
      QUIET.test(node.type) ||
      (node.type === "VariableDeclaration" && (node.kind === "const" || node.kind === "let")) ||
      (node.type === "UnaryExpression" && node.operator !== "delete");
    return isQuiet && childrenOf(node).every((child) => this.onlyPrints(child));
  }

  /** Elsewhere, an `else` that follows would join the guard's own `if`. */
  private canGuard(statement: Node): boolean {
    return isStatementList(this.parsed.tree.parentOf(statement));
  }
}

/** Whether the list of a loop calls only standard functions. Its reach then shows any change that it makes. */
function hasKnownCalls(list: Node): boolean {
  const name = isCall(list) ? (nameOf(list.callee) ?? "") : undefined;
  if (name !== undefined && !onlyReads(name) && !MUTATORS.has(name)) return false;
  return childrenOf(list).every(hasKnownCalls);
}
