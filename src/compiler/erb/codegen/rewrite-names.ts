import type { CallExpression, IdentifierReference } from "oxc-parser";
import { callOf } from "../../effects/effect-finder.ts";
import { isAssigned } from "../../syntax/free-names.ts";
import { stringValue } from "../../syntax/walk.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import type { Edits } from "./edits.ts";

/** Names that mean what they do in JavaScript, whatever the data holds. */
const UNTOUCHED = new Set(["undefined", "NaN", "Infinity", "arguments", "eval"]);

/** Names that the engine gives, and that data cannot shadow. */
const RESERVED: Readonly<Record<string, string>> = {
  assigns: "$$f.assigns",
  localAssigns: "$$l",
  yield: "$$f.view.yield()",
};

/**
 * Gives each free name its meaning, without `with`. A local is read once, into a variable of its
 * name; only when that is undefined does the frame look further. Returns those declarations.
 */
export function rewriteNames(parsed: ParsedTemplate, edits: Edits): string {
  const { tree, references, skeleton } = parsed;
  const declared = new Set(parsed.signature?.locals.map(({ name }) => name));
  const assigned = new Set(references.filter((node) => isAssigned(node, tree)).map(({ name }) => name));
  const variables = new Map<string, string>();

  const read = (node: IdentifierReference, optional: boolean): string => {
    const { name } = node;
    const quoted = JSON.stringify(name);
    if (declared.has(name)) return name;
    if (Object.hasOwn(RESERVED, name)) return RESERVED[name]!;
    if (assigned.has(name)) {
      variables.set(name, `$$f.peek(${quoted},$$l)`);
      return name;
    }
    const search = optional
      ? `$$f.peek(${quoted},$$l)`
      : `$$f.read(${quoted},$$l,${skeleton.sourceOffset(node.start)})`;
    if (name in Object.prototype) return `(${search})`;
    variables.set(name, `$$l.${name}`);
    return `(${name}!==undefined?${name}:${search})`;
  };

  const rewriteCall = (node: IdentifierReference, call: CallExpression): void => {
    const { name } = node;
    const callee =
      name === "yield" ? "$$f.helpers.yield" : `($$f.helpers.${name}??${read(node, call.optional)})`;
    const first = call.arguments[0];
    const opening = `${callee}${call.optional ? "?." : "."}call($$f.view${first ? "," : ""}`;
    edits.replace(node.start, first?.start ?? call.end - 1, opening);
    // A computed string is an argument for the partial's block, if it has one. A second argument says so.
    if (name === "yield" && first && call.arguments.length === 1 && stringValue(first) === undefined) {
      edits.wrap({ start: node.start, end: first.end }, "", ",...($$f.block?[undefined]:[])");
    }
  };

  for (const node of references) {
    if (UNTOUCHED.has(node.name)) continue;
    const call = callOf(node, tree);
    if (call) {
      rewriteCall(node, call);
      continue;
    }
    const parent = tree.parentOf(tree.wrapped(node));
    const value = read(node, parent?.type === "UnaryExpression" && parent.operator === "typeof");
    if (value === node.name) continue;
    const key = parent?.type === "Property" && parent.shorthand ? `${node.name}:` : "";
    edits.replace(node.start, node.end, key + value);
  }
  return [...variables].map(([name, value]) => `let ${name}=${value};`).join("");
}
