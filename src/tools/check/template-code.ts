import type { CallExpression, Node, Program, StringLiteral } from "oxc-parser";
import { receiverOf, resolveDefaultFunction } from "../../compiler/builder/default-export.ts";
import { NO_EFFECTS } from "../../compiler/effects/effects.ts";
import { type ParsedTemplate, parseTemplate } from "../../compiler/erb/parse/parse.ts";
import { Skeleton } from "../../compiler/erb/parse/skeleton.ts";
import { parseModule } from "../../compiler/syntax/parse-module.ts";
import { childrenOf, isFunction, Tree } from "../../compiler/syntax/walk.ts";
import type { Template } from "../../lookup/template.ts";
import { type RenderSite, readRenderSite } from "./render-sites.ts";

/** The checker looks templates up as the engine does, and runs none. */
export const NEVER_RUN = { effects: NO_EFFECTS, async: false, run: (): void => {} };

/** The code of an ERB or a builder template. Offsets are the skeleton's. */
export interface TemplateCode {
  readonly template: Template;
  readonly skeleton: Skeleton;
  readonly program: Program;
  /** Absent in a builder. */
  readonly erb: ParsedTemplate | undefined;
  /** The type of a builder's second parameter. */
  readonly dataType: Node | undefined;
  readonly isJavaScript: boolean;
  /** Inner calls come first. */
  readonly renders: readonly RenderSite[];
  /** The blocks that ERB gives to `render`, whatever it renders. */
  readonly blocks: readonly Node[];
}

export function readCode(template: Template): TemplateCode {
  const { file } = template.source;
  return file.endsWith(".erb") ? readErb(template) : readBuilder(template, file.endsWith(".js"));
}

export function declaresData({ erb, dataType }: TemplateCode): boolean {
  return (erb?.signature ?? dataType) !== undefined;
}

function readErb(template: Template): TemplateCode {
  const erb = parseTemplate(template.source);
  const { skeleton, program, tree } = erb;
  const free = new Set<Node>(erb.references);
  const isFree = (node: Node | undefined, name: string): boolean =>
    node?.type === "Identifier" && node.name === name && free.has(node);
  const calls = findCalls(
    tree,
    ({ callee }) => isFree(callee, "render") || isFree(receiverOf(callee, "render"), "view"),
  );
  const renders = calls.flatMap((call) => readRenderSite(call) ?? []);
  const blocks = calls.flatMap((call) => call.arguments.slice(1).filter(isFunction));
  return { template, skeleton, program, erb, dataType: undefined, isJavaScript: false, renders, blocks };
}

/** A module is treated as an ERB template with a single code tag. */
export function skeletonOf(code: string): Skeleton {
  return new Skeleton([{ type: "code", open: 0, start: 0, code, last: "" }]);
}

function readBuilder(template: Template, isJavaScript: boolean): TemplateCode {
  const skeleton = skeletonOf(template.source.text);
  const { program } = parseModule(skeleton.code);
  const [, data, view] = resolveDefaultFunction(program)?.params ?? [];
  const viewName = view?.type === "Identifier" ? view.name : "view";
  const isView = (node: Node | undefined): boolean => node?.type === "Identifier" && node.name === viewName;
  const renders = findCalls(
    new Tree(program),
    ({ callee }) => isView(receiverOf(callee, "render")) || receiverOf(callee, "$render") !== undefined,
  ).flatMap((call) => readRenderSite(call) ?? []);
  const dataType = data && annotationOf(data);
  return { template, skeleton, program, erb: undefined, dataType, isJavaScript, renders, blocks: [] };
}

/** The type that a parameter is given. */
export function annotationOf(parameter: Node): Node | undefined {
  if (parameter.type === "AssignmentPattern") return annotationOf(parameter.left);
  const { typeAnnotation } = parameter as { typeAnnotation?: { typeAnnotation: Node } | null };
  return typeAnnotation?.typeAnnotation;
}

function findCalls(tree: Tree, test: (call: CallExpression) => boolean): CallExpression[] {
  return tree.nodes.filter((node) => node.type === "CallExpression").filter(test);
}

/** A node and all that is in it, types included, in order. */
export function descendantsOf(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  for (const child of childrenOf(node)) descendantsOf(child, found);
  return found;
}

/** The path in an import of any kind, if that is relative. */
export function relativeSpecifierOf(node: Node): StringLiteral | undefined {
  const source =
    node.type === "TSExternalModuleReference" ? node.expression : (node as { source?: Node | null }).source;
  const isRelative =
    source?.type === "Literal" && typeof source.value === "string" && /^\.\.?(\/|$)/.test(source.value);
  return isRelative ? (source as StringLiteral) : undefined;
}
