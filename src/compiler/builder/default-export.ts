import type { Node, Program } from "oxc-parser";
import { type AnyFunction, isFunction, keyName, unwrap } from "../syntax/walk.ts";

/** The function that is written in a module's `export default`. No other code can replace that one. */
export function defaultFunction(program: Program): AnyFunction | undefined {
  return asFunction(defaultExport(program));
}

/** Like `defaultFunction`, but it also reads CommonJS, and follows a name to its declaration. */
export function resolveDefaultFunction(program: Program): AnyFunction | undefined {
  const exported = defaultExport(program) ?? commonJsExport(program)?.value;
  const value = exported && unwrap(exported);
  if (value?.type !== "Identifier") return asFunction(value);
  for (const node of program.body) {
    if (node.type === "FunctionDeclaration" && node.id?.name === value.name) return node;
    for (const { id, init } of node.type === "VariableDeclaration" ? node.declarations : []) {
      const named = isNamed(id, value.name) && asFunction(init);
      if (named) return named;
    }
  }
  return undefined;
}

/** The statement by which a builder in CommonJS exports its function, and that function's expression. */
export function commonJsExport({ body }: Program): { start: number; value: Node } | undefined {
  for (const node of body) {
    if (node.type === "TSExportAssignment") return { start: node.start, value: node.expression };
    if (node.type !== "ExpressionStatement" || node.expression.type !== "AssignmentExpression") continue;
    const { left, right } = node.expression;
    const target = receiverOf(left, "default") ?? left;
    const isExports = isNamed(target, "exports") || isNamed(receiverOf(target, "exports"), "module");
    if (isExports) return { start: node.start, value: right };
  }
  return undefined;
}

/** The `object` in `object.name`, if the node reads that name. */
export function receiverOf(node: Node, name: string): Node | undefined {
  const isMember = node.type === "MemberExpression" && keyName(node.property, node.computed) === name;
  return isMember ? node.object : undefined;
}

function defaultExport({ body }: Program): Node | undefined {
  return body.find((node) => node.type === "ExportDefaultDeclaration")?.declaration;
}

function asFunction(node: Node | null | undefined): AnyFunction | undefined {
  const value = node && unwrap(node);
  return value && isFunction(value) ? value : undefined;
}

function isNamed(node: Node | undefined, name: string): boolean {
  return node?.type === "Identifier" && node.name === name;
}
