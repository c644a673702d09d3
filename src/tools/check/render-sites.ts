import type { CallExpression, Node, ObjectMethodProperty, ObjectProperty } from "oxc-parser";
import { isFunction, keyName, stringValue, unwrap } from "../../compiler/syntax/walk.ts";
import type { AskedFormats, Reference } from "./find-targets.ts";

type Property = ObjectProperty | ObjectMethodProperty;

const ROLES = ["partial", "template", "layout", "spacerTemplate"] as const;

/** A value in a call. `key` is set when it is a shorthand property, which stands for its key too. */
export interface Argument {
  readonly node: Node;
  readonly key?: string | undefined;
}

/** A call of `render` that names a template with a literal. */
export interface RenderSite {
  readonly call: CallExpression;
  /** The argument that is the block, unless it could as well be the locals. */
  readonly block: Node | undefined;
  readonly references: readonly (Reference & { readonly node: Node })[];
  readonly formats: AskedFormats;
  /** The options that are written out, if it has the long form. */
  readonly options: ReadonlyMap<string, Property>;
  readonly locals?: Argument | undefined;
  /** The object or the collection. */
  readonly item?: (Argument & { readonly many: boolean; readonly as: string | undefined }) | undefined;
  /** Whether the call shows all that it passes. */
  readonly isPlain: boolean;
}

export function readRenderSite(call: CallExpression): RenderSite | undefined {
  const [first, second, third] = call.arguments;
  const last = third ?? second;
  const block = last && (isFunction(unwrap(last)) || (third && !isBlockOrNothing(third))) ? last : undefined;
  const name = stringValue(first);
  if (first && name !== undefined) {
    const locals = second && !isBlockOrNothing(second) ? { node: second } : undefined;
    const references = [{ name, role: "partial", node: first } as const];
    const isPlain = second?.type !== "SpreadElement";
    return { call, block, references, formats: undefined, options: new Map(), locals, isPlain };
  }
  const written = first && propertiesOf(first);
  const site = written && readOptions(written.properties, written.isComplete);
  return (
    site && { ...site, call, block: block ?? (second && !isBlockOrNothing(second) ? second : undefined) }
  );
}

/** The properties of an object literal by name, and whether it has no others. */
export function propertiesOf(
  node: Node,
): { properties: Map<string, Property>; isComplete: boolean } | undefined {
  const literal = unwrap(node);
  if (literal.type !== "ObjectExpression") return undefined;
  const properties = new Map<string, Property>();
  let isComplete = true;
  for (const property of literal.properties) {
    const key = property.type === "Property" ? keyName(property.key, property.computed) : undefined;
    if (property.type === "Property" && key !== undefined) properties.set(key, property);
    else isComplete = false;
  }
  return { properties, isComplete };
}

function readOptions(
  options: ReadonlyMap<string, Property>,
  isComplete: boolean,
): Omit<RenderSite, "call" | "block"> | undefined {
  const text = (key: string): string | undefined => stringValue(options.get(key)?.value);
  const argument = (key: string): Argument | undefined => {
    const property = options.get(key);
    if (!property || property.method || property.kind !== "init") return undefined;
    return { node: property.value, key: property.shorthand ? key : undefined };
  };
  const references = ROLES.flatMap((role) => {
    const name = text(role);
    return name ? [{ name, role, node: options.get(role)!.value }] : [];
  });
  if (references.length === 0) return undefined;

  const many = options.has("collection");
  const value = argument(many ? "collection" : "object");
  const isNamed = references.some(({ role }) => role === "partial" || role === "template");
  const wrapsBlock = !value && !options.has("partial") && !options.has("template");
  const locals = argument("locals");
  return {
    references,
    formats: isComplete ? formatsOf(options.get("formats")?.value) : "unknown",
    options,
    locals: locals && !isBlockOrNothing(locals.node) ? locals : undefined,
    item: value && { ...value, many, as: text("as") },
    isPlain: isComplete && (isNamed || wrapsBlock) && options.has("as") === (text("as") !== undefined),
  };
}

function formatsOf(node: Node | undefined): AskedFormats {
  if (!node) return undefined;
  const list = unwrap(node);
  const items = list.type === "ArrayExpression" ? list.elements : [list];
  const names = items.map((item) => stringValue(item ?? undefined));
  return names.every((name) => name !== undefined) ? names : "unknown";
}

function isBlockOrNothing(node: Node): boolean {
  const value = unwrap(node);
  if (value.type === "Identifier") return value.name === "undefined";
  if (value.type === "Literal") return value.raw === "null";
  return value.type === "ArrowFunctionExpression" || value.type === "FunctionExpression";
}
