import type { Node, Program } from "oxc-parser";
import { syntaxError, TemplateError } from "../../errors/template-error.ts";
import { ANY, type Facts } from "../facts.ts";
import type { TemplateSource } from "../handler.ts";
import type { Translation } from "../modules/module-handler.ts";
import { callOf, FactFinder } from "../syntax/fact-finder.ts";
import { parseModule } from "../syntax/parse-module.ts";
import { type AnyFunction, isFunction, keyName, Tree, unwrap } from "../syntax/walk.ts";

/** A builder template is a module already, so this only checks it and reads its facts. */
export function translateBuilder(source: TemplateSource): Translation {
  const { program, fault } = parseModule(source.text);
  if (fault) throw new TemplateError(fault.code, fault.message, { source, offset: fault.offset });
  return { code: source.text, facts: findFacts(program, source) };
}

function findFacts(program: Program, source: TemplateSource): Facts {
  const tree = new Tree(program);
  const finder = new FactFinder(tree);
  const template = defaultFunction(program);
  const [, data, view] = template?.params ?? [];
  if (!template || (view && view.type !== "Identifier")) finder.anything();
  for (const name of data ? namesTaken(data) : []) finder.add("names", name);

  for (const node of tree.nodes) {
    if (
      view?.type === "Identifier" &&
      node.type === "Identifier" &&
      node.name === view.name &&
      node !== view
    ) {
      checkPrinted(node, tree, source);
      finder.view(node);
    } else if (node.type === "MemberExpression" && keyName(node.property, node.computed) === "$render") {
      finder.helperCall("render", callOf(node, tree)?.arguments ?? []);
    }
  }
  return finder.facts;
}

/** The view gives markup and writes nothing, so a call that drops its result would lose a page or a partial. */
function checkPrinted(view: Node, tree: Tree, source: TemplateSource): void {
  const member = tree.parentOf(view);
  const name = member?.type === "MemberExpression" ? keyName(member.property, member.computed) : undefined;
  const call = (name === "yield" || name === "render") && callOf(member!, tree);
  if (!call || tree.parentOf(call)?.type !== "ExpressionStatement") return;
  const advice = name === "yield" ? "xml.$raw(view.yield())" : "xml.$render(…)";
  throw syntaxError(
    `view.${name}() gives its output, and this drops it. In a builder, write ${advice}.`,
    source,
    view.start,
  );
}

function defaultFunction({ body }: Program): AnyFunction | undefined {
  const exported = body.find((node) => node.type === "ExportDefaultDeclaration");
  const value = exported && unwrap(exported.declaration);
  return value && isFunction(value) ? value : undefined;
}

function namesTaken(data: Node): string[] {
  if (data.type !== "ObjectPattern") return [ANY];
  return (data.properties as Node[]).map(
    (property) => (property.type === "Property" && keyName(property.key, property.computed)) || ANY,
  );
}
