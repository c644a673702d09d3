import type { IdentifierReference } from "oxc-parser";
import { callOf } from "../../../compiler/effects/effect-finder.ts";
import type { ParsedTemplate } from "../../../compiler/erb/parse/parse.ts";
import { isAssigned } from "../../../compiler/syntax/free-names.ts";
import { localNameOf } from "../../../rendering/partials/partial.ts";
import type { AppCode } from "../findings/app-code.ts";
import type { RouteSlots } from "../findings/route-arguments.ts";
import { type UntypedHelpers, unknownHelper, unknownValue } from "../unknown-names.ts";
import type { VirtualModule } from "./virtual-module.ts";

const UNTOUCHED = new Set(["undefined", "arguments", "eval", "globalThis"]);

/** What the other templates and the app say about names. */
export interface Surroundings {
  /** The locals that any `render` passes. */
  readonly passed: ReadonlySet<string>;
  readonly untyped: UntypedHelpers;
  readonly app: AppCode;
  readonly routes: RouteSlots;
}

/** Declares each free name with the meaning that rewrite-names.ts gives it at run time. */
export function emitNames(virtual: VirtualModule, erb: ParsedTemplate, surroundings: Surroundings): void {
  const declared = new Set([...(erb.signature?.locals.map(({ name }) => name) ?? []), ...ambientNames(erb)]);
  // The last argument of `callee` holds the local or the untyped helper that hides a fallback helper.
  const calleeOf = (name: string): string => {
    const isLocal = declared.has(name) || isPossibleLocal(name, virtual, erb, surroundings);
    const own = surroundings.untyped.has(name, false) ? ", $$.open" : isLocal ? `, { ${name} }` : "";
    return `$$.callee("${name}", { ${name} }${own}).${name}`;
  };
  const usesByName = new Map<string, IdentifierReference[]>();
  for (const use of erb.references) {
    const { name } = use;
    // A capitalized global, such as `Math` or `Date`, is never taken for data.
    if (UNTOUCHED.has(name) || (/^[A-Z]/.test(name) && isGlobal(name))) continue;
    const isCalled = callOf(use, erb.tree) !== undefined;
    if (name === "yield") {
      virtual.edits.replace(use.start, use.end, isCalled ? "$$.view.yield" : "$$.view.yield()");
      continue;
    }
    if (isCalled) virtual.edits.replace(use.start, use.end, calleeOf(name));
    if (!usesByName.get(name)?.push(use)) usesByName.set(name, [use]);
  }

  for (const [name, uses] of usesByName) {
    if (declared.has(name)) continue;
    const changes = uses.some((use) => isAssigned(use, erb.tree));
    const mayBeLocal = isPossibleLocal(name, virtual, erb, surroundings);
    const type = mayBeLocal ? "any" : typeOf(name, virtual, erb);
    virtual.declare(`declare ${changes ? "let" : "const"} ${name}: ${type}`);

    const mayBeAbsent = changes || uses.some((use) => isGuarded(use, erb));
    if (mayBeAbsent || mayBeLocal || isGlobal(name) || name === "assigns" || name === "localAssigns")
      continue;
    requireKnown(
      name,
      erb.signature ? uses : uses.filter((use) => callOf(use, erb.tree)),
      virtual,
      erb,
      surroundings,
    );
  }
}

function typeOf(name: string, virtual: VirtualModule, { signature }: ParsedTemplate): string {
  const { isPartial } = virtual.code.template;
  const own = signature ? "typeof $$shape & " : "";
  if (name === "assigns") return `${isPartial ? "" : own}$$.Shared & $$.Open`;
  if (name === "localAssigns") {
    const isExact = isPartial && signature?.locals.every(({ rest }) => !rest);
    return isExact ? "typeof $$shape" : `${isPartial ? own : ""}$$.Open`;
  }
  if (!signature) return `$$.Data<"${name}">`;
  return isGlobal(name) ? `$$.Value<"${name}", "${name}">` : `$$.Value<"${name}">`;
}

/** A partial that takes any locals may be given one that hides a shared assign, or one to call. */
export function isPossibleLocal(
  name: string,
  { code }: VirtualModule,
  { signature }: ParsedTemplate,
  { passed }: Surroundings,
): boolean {
  if (!code.template.isPartial) return false;
  const own = localNameOf(code.template);
  if (!signature) return name === own || passed.has(name);
  return signature.locals.some(({ rest }) => rest) && [`${own}Counter`, `${own}Iteration`].includes(name);
}

function requireKnown(
  name: string,
  uses: readonly IdentifierReference[],
  virtual: VirtualModule,
  erb: ParsedTemplate,
  { untyped }: Surroundings,
): void {
  if (uses.length === 0) return;
  const explain = (message: string) =>
    uses.flatMap((use) => {
      const isCalled = callOf(use, erb.tree) !== undefined;
      if (untyped.has(name, isCalled)) return [];
      const reason = isCalled ? unknownHelper(name, message) : unknownValue(name, message, erb);
      return [virtual.problemAt(use, reason)];
    });
  virtual.declare(virtual.probe(`$$.names<"${name}">().${name}`, explain));
}

/** The names that the template itself gives types to, with `declare const`. */
function ambientNames({ tree }: ParsedTemplate): string[] {
  return tree.nodes
    .flatMap((node) => (node.type === "VariableDeclaration" && node.declare ? node.declarations : []))
    .flatMap(({ id }) => (id.type === "Identifier" ? [id.name] : []));
}

function isGuarded(use: IdentifierReference, { tree }: ParsedTemplate): boolean {
  const parent = tree.parentOf(tree.wrapped(use));
  return (
    (parent?.type === "UnaryExpression" && parent.operator === "typeof") || !!callOf(use, tree)?.optional
  );
}

function isGlobal(name: string): boolean {
  return Object.hasOwn(globalThis, name);
}
