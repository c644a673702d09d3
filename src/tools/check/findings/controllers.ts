import type { CallExpression, Class, Node } from "oxc-parser";
import { nameOf } from "../../../compiler/erb/context/block-use.ts";
import {
  type AnyFunction,
  isFunction,
  keyName,
  stringValue,
  Tree,
  unwrap,
} from "../../../compiler/syntax/walk.ts";
import { didYouMean } from "../../../errors/suggest.ts";
import type { Catalog } from "../../../lookup/catalog.ts";
import { Template } from "../../../lookup/template.ts";
import { snakeCase } from "../../../support/inflection.ts";
import { propertiesOf, readRenderSite } from "../render-sites.ts";
import { declaresData, descendantsOf, NEVER_RUN } from "../template-code.ts";
import { dataTypeOf } from "../virtual/locals-contract.ts";
import type { Surroundings } from "../virtual/names.ts";
import { emitRender, mustFit, type Templates } from "../virtual/render-calls.ts";
import type { VirtualModule } from "../virtual/virtual-module.ts";
import { findWrongRecords } from "./route-arguments.ts";

const RENDERS = /^(?:render|renderToString)$/;
const TAKES_LAYOUT = /^(?:render|renderToString|renderInline|stream)$/;

/** Checks a copy of one of the app's modules for what its types cannot say: assigns, partials and layouts. */
export class ControllerCheck {
  private readonly virtual: VirtualModule;
  private readonly around: Surroundings & Templates;
  private readonly catalog: Catalog;
  private readonly tree: Tree;

  constructor(virtual: VirtualModule, around: Surroundings & Templates, catalog: Catalog) {
    this.virtual = virtual;
    this.around = around;
    this.catalog = catalog;
    this.tree = new Tree(virtual.code.program);
  }

  run(): void {
    const { nodes } = this.tree;
    findWrongRecords(this.virtual, nodes, this.around.routes);
    for (const node of nodes) {
      if (node.type === "CallExpression" && node.callee.type === "MemberExpression") this.checkCall(node);
      else if (isController(node)) this.checkClass(node);
    }
  }

  private checkCall(call: CallExpression): void {
    const method = nameOf(call.callee) ?? "";
    const [first, second, third] = call.arguments;
    const { object } = call.callee as { object: Node };
    const controller = object.type === "ThisExpression" ? this.tree.enclosing(call, isController) : undefined;
    const isOurs = controller || /reply|views$|^res$/i.test(nameOf(object) ?? "");
    if (!first || !isOurs || !TAKES_LAYOUT.test(method)) return;
    const given = propertiesOf(first) ? second : third;
    const options = given && propertiesOf(given)?.properties;
    const layout = options?.get("layout");
    if (layout) this.checkLayout(layout.value);
    if (!controller || !RENDERS.test(method)) return;

    const name = stringValue(first);
    const folder = folderOf(controller);
    if (name === undefined) {
      const site = readRenderSite({ ...call, arguments: [first] });
      if (site) emitRender(this.virtual, site, { ...this.around, caller: this.callerIn(folder) });
      if (site?.locals) this.widenContext(site.locals.node);
      return;
    }
    this.checkName(name, folder, first);
    // tsc checks the assigns for a name that has a folder. The format in respondTo is not known here.
    const inRespondTo = (node: Node): boolean =>
      node.type === "CallExpression" && nameOf(node.callee) === "respondTo";
    if (name.includes("/") || options?.has("format") || this.tree.enclosing(call, inRespondTo)) return;
    if (second?.type !== "SpreadElement") this.checkAssigns(`${folder}/${name}`, second, first);
  }

  /** A parent or a child of the controller may have the template, so it may be in any folder. */
  private checkName(name: string, folder: string, place: Node): void {
    const { templates } = this.catalog;
    // The name may have the endings of its file.
    const tail = `/${name.replace(/^\/|\.[^/]*$/g, "")}`;
    if (templates.some((each) => `/${each.name.path}`.replace(/\.[^/]*$/, "").endsWith(tail))) return;
    const prefix = name.includes("/") ? "" : `${folder}/`;
    const pages = templates.filter((each) => !each.isPartial && each.name.path.startsWith(prefix));
    const names = pages.map((each) => each.name.path.slice(prefix.length));
    const advice = didYouMean(name, names) || ` Add ${prefix}${tail.slice(1)}.html.erb.`;
    this.virtual.problems.push(this.virtual.problemAt(place, `There is no template "${name}".${advice}`));
  }

  private checkClass(controller: Class): void {
    const folder = folderOf(controller);
    for (const member of controller.body.body) {
      if (member.type !== "MethodDefinition" && member.type !== "PropertyDefinition") continue;
      const name = keyName(member.key, member.computed);
      const { value } = member;
      if (!name || !value) continue;
      if (member.static) {
        if (name === "layout") this.checkLayout(value);
        continue;
      }
      const isMethod = !("kind" in member) || member.kind === "method";
      if (!isMethod || !isFunction(value) || /^p(?:rivate|rotected)$/.test(member.accessibility ?? ""))
        continue;
      const paths = [name, snakeCase(name)].map((action) => `${folder}/${action}`);
      const path = paths.find((each) => this.catalog.all(each).length > 0);
      if (path && value.body && value.params.length === 0) this.checkAction(path, value, member.key);
    }
  }

  private checkAction(path: string, action: AnyFunction, key: Node): void {
    const results = this.resultsOf(action);
    for (const result of results) this.checkAssigns(path, result, result);
    // An action that uses more of its controller than the parameters may respond in another way.
    const mayRespond = descendantsOf(action).some((node) => {
      if (node.type === "ThrowStatement" || node.type === "Super") return true;
      return node.type === "ThisExpression" && nameOf(this.tree.parentOf(node)!) !== "params";
    });
    if (results.length === 0 && !mayRespond) this.checkAssigns(path, undefined, key);
  }

  private checkAssigns(path: string, value: Node | undefined, place: Node): void {
    const { virtual, around } = this;
    const types = around.finder
      .find({ name: path, role: "template" }, this.callerIn(""), undefined)
      .flat()
      .flatMap(({ source }) => around.modules.get(source.file) ?? [])
      .filter(({ code }) => declaresData(code))
      .map(dataTypeOf);
    if (types.length === 0) return;
    const given = [...around.app.locals].map((name) => JSON.stringify(name)).join(" | ") || "never";
    const type = `$$.Assigns<${types.join(" & ")}, ${given}> & $$.Open`;
    const context = `The assigns do not fit "${path}".`;
    if (value) {
      mustFit(virtual, { node: value }, `$$.${propertiesOf(value) ? "fit" : "respond"}<${type}>`, context);
      this.widenContext(value);
    } else {
      const explain = (message: string) => [virtual.problemAt(place, `${context} ${message}`)];
      virtual.declare(virtual.probe(`$$.fit<${type}>({})`, explain));
    }
  }

  /** Only the errors that have a context are kept in such a module, and tsc may point deep into a literal. */
  private widenContext(value: Node): void {
    const { contexts, code } = this.virtual;
    const context = contexts.get(code.skeleton.sourceOffset(value.start));
    for (const node of descendantsOf(value)) {
      if (context && node.type === "Property") contexts.set(code.skeleton.sourceOffset(node.start), context);
    }
  }

  private checkLayout(node: Node): void {
    const value = unwrap(node);
    const named = propertiesOf(value)?.properties.get("name")?.value;
    const choices = value.type === "ConditionalExpression" ? [value.consequent, value.alternate] : [];
    for (const inner of isFunction(value) ? this.resultsOf(value) : named ? [named] : choices)
      this.checkLayout(inner);

    const name = stringValue(value)?.replace(/^layouts\//, "");
    if (name === undefined || this.catalog.all(`layouts/${name}`).length > 0) return;
    const layouts = this.catalog.templates.flatMap(
      (each) => /^layouts\/(.*)/.exec(each.name.path)?.[1] ?? [],
    );
    const advice = didYouMean(name, layouts) || ` Add layouts/${name}.html.erb.`;
    this.virtual.problems.push(this.virtual.problemAt(value, `There is no layout "${name}".${advice}`));
  }

  private resultsOf(action: AnyFunction): Node[] {
    if (!action.body) return [];
    if (action.body.type !== "BlockStatement") return [action.body];
    return descendantsOf(action.body).flatMap((node) =>
      node.type === "ReturnStatement" && node.argument && this.tree.enclosing(node, isFunction) === action
        ? [node.argument]
        : [],
    );
  }

  /** Stands for a page in a controller's folder, in the format that the request will choose. */
  private callerIn(folder: string): Template {
    const { name, source } = this.virtual.code.template;
    return new Template({ ...name, path: `${folder}/action` }, source, NEVER_RUN);
  }
}

function isController(node: Node): node is Class {
  if ((node.type !== "ClassDeclaration" && node.type !== "ClassExpression") || !node.superClass) return false;
  return [node.id?.name, nameOf(node.superClass)].some((name) => name?.endsWith("Controller"));
}

function folderOf({ id, body }: Class): string {
  for (const member of body.body) {
    if (member.type !== "PropertyDefinition" || !member.static || nameOf(member.key) !== "path") continue;
    return stringValue(member.value ?? undefined)?.replace(/^\/|\/$/g, "") ?? "";
  }
  return snakeCase(id?.name.replace(/Controller$/, "") ?? "");
}
