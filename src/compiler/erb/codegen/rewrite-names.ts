import type { CallExpression, IdentifierReference, Node } from "oxc-parser";
import { callOf } from "../../effects/effect-finder.ts";
import { isTestedForAbsence } from "../../syntax/absence.ts";
import { isAssigned } from "../../syntax/free-names.ts";
import { stringValue } from "../../syntax/walk.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import type { Signature } from "../parse/signature.ts";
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
export function rewriteNames(
  parsed: ParsedTemplate,
  inPlace: ReadonlyMap<Node, string>,
  edits: Edits,
): string {
  const { tree, references, skeleton } = parsed;
  const declared = new Set(parsed.signature?.locals.map(({ name }) => name));
  const assigned = new Set(references.filter((node) => isAssigned(node, tree)).map(({ name }) => name));
  const variables = new Map<string, string>();

  const read = (node: IdentifierReference, optional: boolean): string => {
    const { name } = node;
    const quoted = JSON.stringify(name);
    if (declared.has(name)) return name;
    if (name === "yield" && inPlace.has(node)) return `${inPlace.get(node)}($$f.view.yield).call($$f.view)`;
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
    const found = `$$f.helpers.${name}${name === "yield" ? "" : `??${read(node, call.optional)}`}`;
    const callee = name === "yield" && !inPlace.has(node) ? found : `${inPlace.get(node) ?? ""}(${found})`;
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
  const optional = parsed.signature ? optionalNames(parsed, declared) : "";
  return optional + [...variables].map(([name, value]) => `let ${name}=${value};`).join("");
}

/**
 * A template that declares its locals may test for a shared assign that is not set, since the check finds its
 * typos. The names are listed apart from their uses, so that the keys of cached blocks do not depend on them.
 */
function optionalNames({ references, tree }: ParsedTemplate, declared: ReadonlySet<string>): string {
  const names = references
    .filter((node) => isTestedForAbsence(node, tree))
    .map(({ name }) => name)
    .filter((name) => !declared.has(name) && !UNTOUCHED.has(name) && !Object.hasOwn(RESERVED, name));
  return names.length > 0 ? `$$f.optional=" ${[...new Set(names)].join(" ")} ";` : "";
}

/** Turns the list of declared locals into checks and variables. Default values stay where they are. */
export function rewriteSignature({ node, locals }: Signature, edits: Edits, offset: number): void {
  const named = locals.filter(({ rest }) => !rest);
  const names = JSON.stringify(named.map(({ name }) => name));
  const faults = named
    .filter(({ required }) => required)
    .map(({ name }) => `$$s.${name}===undefined&&!("${name}" in $$s)`);
  const required = JSON.stringify(named.filter((local) => local.required).map(({ name }) => name));
  const refuse = `$$f.refuseLocals($$s,${names},${required})`;

  let code = `$$f.at=${offset};const $$s=$$f.isPartial?$$l:{...$$f.assigns,...$$l};`;
  if (faults.length > 0) code += `if(${faults.join("||")})${refuse};`;
  if (named.length === locals.length) {
    const unknown = ["true", ...named.map(({ name }) => `$$k!=="${name}"`)].join("&&");
    code += `if($$f.isPartial)for(const $$k in $$l)if(${unknown})${refuse};`;
  }

  code += "let{";
  let from = node.start;
  for (const { name, rest, defaultValue } of locals) {
    code += rest ? `...${name}` : name;
    if (defaultValue) {
      edits.replace(from, defaultValue.start, `${code}=`);
      [from, code] = [defaultValue.end, ""];
    }
    if (!rest) code += ",";
  }
  // The body gets a scope of its own, so that it may declare a name that is also a local.
  edits.replace(from, node.end, `${code}}=$$s;{`);
}
