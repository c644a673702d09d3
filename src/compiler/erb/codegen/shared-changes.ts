import type { CallExpression, Node } from "oxc-parser";
import { changesObject, isReassigned } from "../../effects/changes.ts";
import { bare } from "../../effects/data-paths.ts";
import { onlyReads } from "../../effects/known-functions.ts";
import { isAssigned } from "../../syntax/free-names.ts";
import { isFunction, isInside } from "../../syntax/walk.ts";
import { nameOf } from "../context/block-use.ts";
import { outcomesOf } from "../context/known-values.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import type { Variables } from "./variables.ts";

/** Finds the changes that an expression makes and that the code after it could see. */
export class SharedChanges {
  private readonly parsed: ParsedTemplate;
  private readonly variables: Variables;

  constructor(parsed: ParsedTemplate, variables: Variables) {
    this.parsed = parsed;
    this.variables = variables;
  }

  /** Whether a node is such a change. It stands in the expression, or in the value of a variable that it uses. */
  includes(node: Node, expression: Node): boolean {
    if (!this.isShared(node, expression)) return false;
    if (isInside(node, expression)) return true;
    // A variable has its value already, so only the functions in that value can run again.
    const block = this.parsed.tree.enclosing(node, isFunction);
    return block !== undefined && !isInside(expression, block);
  }

  /** Whether a statement drops the result of a call. Such a call is made for its effect, whatever its name is. */
  actsOnShared(node: Node, expression: Node): boolean {
    if (node.type !== "ExpressionStatement" || this.parsed.prints.has(node)) return false;
    return droppedCalls(node.expression).some((call) => this.mayChangeShared(call, expression));
  }

  private isShared(node: Node, expression: Node): boolean {
    const { tree, skeleton } = this.parsed;
    if (node.type === "Identifier")
      return (
        isReassigned(node, tree) && !skeleton.marks.has(node.start) && !this.variables.isOwn(node, expression)
      );
    if (node.type !== "MemberExpression") return this.actsOnShared(node, expression);
    const changes = isAssigned(node, tree) || changesObject(node, tree);
    return changes && this.variables.mayBeShared(node.object, expression);
  }

  private mayChangeShared(call: CallExpression, expression: Node): boolean {
    const { helpers, scopes } = this.parsed;
    const callee = bare(call.callee);
    const name = nameOf(callee) ?? "";
    // The template's own functions are read like its other code, and the built-in helpers declare their effects.
    if (isFunction(callee)) return false;
    if (callee.type === "Identifier")
      return scopes.scopeOf(callee) ? !this.variables.isOwnFunction(callee) : !helpers.has(name);
    if (callee.type !== "MemberExpression") return true;
    const object = bare(callee.object);
    const global = object.type === "Identifier" && !scopes.scopeOf(object) ? object.name : undefined;
    if (global === "view") return !helpers.has(name);
    if (global === "console" || onlyReads(name)) return false;
    const target = global === "Object" || global === "Reflect" ? call.arguments[0] : object;
    return target !== undefined && this.variables.mayBeShared(target, expression);
  }
}

function droppedCalls(value: Node): CallExpression[] {
  return outcomesOf(value)
    .map(bare)
    .flatMap((node) => {
      if (node.type === "AwaitExpression" || node.type === "UnaryExpression")
        return droppedCalls(node.argument);
      if (node.type === "SequenceExpression") return node.expressions.flatMap(droppedCalls);
      return node.type === "CallExpression" ? [node] : [];
    });
}
