import type { Node } from "oxc-parser";
import type { MovableSlot, Slots } from "../../../compiler/erb/parse/slots.ts";
import { unwrap } from "../../../compiler/syntax/walk.ts";
import { didYouMean } from "../../../errors/suggest.ts";
import type { Template } from "../../../lookup/template.ts";
import { localNameOf } from "../../../rendering/partials/partial.ts";
import { reportOfSlot } from "../components/component-names.ts";
import { emitGenericCall } from "../components/generic-locals.ts";
import type { TargetFinder, Targets } from "../find-targets.ts";
import { findUnusedBlock } from "../findings/unused-blocks.ts";
import { type Argument, propertiesOf, type RenderSite } from "../render-sites.ts";
import { declaresData } from "../template-code.ts";
import { type Contract, contractOf, faultOf, type Supply } from "./locals-contract.ts";
import type { VirtualModule } from "./virtual-module.ts";

export interface Templates {
  readonly finder: TargetFinder;
  /** By file. */
  readonly modules: ReadonlyMap<string, VirtualModule>;
  /** The template that names are looked up from, if that is not the module's own. */
  readonly caller?: Template;
}

/** The contracts that a call must satisfy for one name: all of those in at least one of the inner lists. */
interface Demand {
  readonly node: Node;
  readonly name: string;
  readonly supply: Supply;
  readonly contracts: readonly (readonly Contract[])[];
}

/**
 * Checks that what a call of `render` names exists, and that the call gives it what it declares. The
 * result says whether that has given the call's block a type.
 */
export function emitRender(
  virtual: VirtualModule,
  site: RenderSite,
  { finder, modules, caller = virtual.code.template }: Templates,
  all?: Slots,
): boolean {
  const slots = (site.block && all?.movable.get(site.block)) ?? [];
  const found = site.references.map((reference) => {
    const targets = finder.find(reference, caller, site.formats);
    if (targets.length === 0) {
      virtual.problems.push(
        virtual.problemAt(reference.node, finder.explainMissing(reference, caller, site.formats)),
      );
    }
    return { ...reference, targets };
  });
  checkOptionNames(virtual, site);
  const main = found[0]?.targets[0]?.[0];
  if (!site.isPlain || !main) return false;
  if (site.block) {
    const codes = found[0]!.targets.flat().map(({ source }) => modules.get(source.file)?.code);
    findUnusedBlock(virtual, site.block, slots, codes);
  }

  const demands = found.flatMap(({ node, name, role, targets }): Demand[] => {
    const supply = supplyOf(
      site,
      slots,
      role === "spacerTemplate" ? undefined : main,
      targets !== found[0]?.targets,
    );
    const groups = contractsOf(targets, virtual, modules);
    const faults = groups.map((group) => group.map((each) => faultOf(each, supply)).find(Boolean));
    const contracts = groups.filter((_, at) => faults[at] === undefined);
    const [fault] = faults;
    if (fault && contracts.length === 0) {
      const problem = virtual.problemAt(fault.node ?? node, fault.message);
      if (slots.length > 0) reportOfSlot(virtual, problem);
      else virtual.problems.push(problem);
    }
    // A template that declares nothing takes anything.
    const isOpen = contracts.length === 0 || contracts.some(({ length }) => length === 0);
    return isOpen ? [] : [{ node, name, supply, contracts }];
  });
  if (checkGenericCall(virtual, site, slots, demands, found[0]!.node)) return true;
  checkLocals(virtual, site, demands);
  checkItem(virtual, site, demands);
  checkSlots(virtual, slots, demands);
  return checkBlock(
    virtual,
    site,
    demands.find(({ node }) => node === found[0]?.node),
  );
}

const localsContext = ({ name }: Demand): string => `The locals do not fit "${name}".`;
const blockContext = ({ name }: Demand): string => `The block does not fit the yield of "${name}".`;
const itemContext = ({ name, supply }: Demand, many: boolean): string =>
  `The ${many ? "items do" : "object does"} not fit the local "${supply.item}" of "${name}".`;

/** Lets tsc infer the type parameters of one template, while the call must fit its layout or spacer too. */
function checkGenericCall(
  virtual: VirtualModule,
  site: RenderSite,
  slots: readonly MovableSlot[],
  demands: readonly Demand[],
  main: Node,
): boolean {
  const generic = demands.find(
    ({ contracts }) => contracts.flat().length === 1 && contracts[0]![0]!.isGeneric,
  );
  if (!generic || (site.block && generic.node !== main)) return false;
  const others = demands.filter((demand) => demand !== generic);
  const names = itemNames(generic.supply);
  const typeArguments = [unionOf(names.slice(0, 1)), unionOf(names), localsType(others), itemType(others)];
  if (!emitGenericCall(virtual, site, slots, generic.contracts[0]![0]!.module, typeArguments)) return false;

  const { locals, item, block, options } = site;
  const localsNodes = [locals?.node, options.get("locals"), ...slots.map(({ nameNode }) => nameNode)];
  addContext(virtual, localsNodes, localsContext(generic));
  addContext(virtual, [block], blockContext(generic));
  const itemNodes = [item?.node, options.get("collection"), options.get("object")];
  if (item) addContext(virtual, itemNodes, itemContext(generic, item.many));
  return true;
}

function checkSlots(virtual: VirtualModule, slots: readonly MovableSlot[], demands: readonly Demand[]): void {
  const [first] = demands;
  if (!first) return;
  for (const { name, value } of slots) {
    const type = combine(demands, (contract) => `$$.Local<${contract.type}, ${JSON.stringify(name)}>`);
    mustFit(
      virtual,
      { node: value },
      `$$.fitSlot<${type}>`,
      `The slot "${name}" does not fit "${first.name}".`,
    );
  }
}

function checkBlock(virtual: VirtualModule, { block }: RenderSite, demand: Demand | undefined): boolean {
  if (!block || !demand?.contracts.flat().some((contract) => contract.block)) return false;
  const type = combine([demand], (contract) => (contract.block ? `${contract.module}.$$block` : "unknown"));
  mustFit(virtual, { node: block }, `$$.fit<${type}>`, blockContext(demand));
  return true;
}

function contractsOf(targets: Targets, caller: VirtualModule, modules: Templates["modules"]): Contract[][] {
  return targets.map((group) =>
    group.flatMap(({ source }) => {
      const target = modules.get(source.file);
      return target && declaresData(target.code) ? [contractOf(target, caller)] : [];
    }),
  );
}

function supplyOf(
  { locals, item, block, call }: RenderSite,
  slots: readonly MovableSlot[],
  itemTaker: Template | undefined,
  wraps: boolean,
): Supply {
  const written = locals ? propertiesOf(locals.node) : { properties: new Map(), isComplete: true };
  const name = item && itemTaker && (item.as ?? localNameOf(itemTaker));
  return {
    written: written?.properties ?? new Map(),
    slots: new Map(slots.map(({ name, nameNode }) => [name, nameNode])),
    // A variable in the place of the locals may be the block, and a layout's block is the partial.
    mayHaveBlock: block !== undefined || wraps || (!written && call.arguments.at(-1) === locals?.node),
    isComplete: written?.isComplete ?? false,
    item: name,
    counters: name !== undefined && item?.many ? [`${name}Counter`, `${name}Iteration`] : [],
  };
}

function checkOptionNames(virtual: VirtualModule, { options }: RenderSite): void {
  for (const [name, { key }] of options) {
    if (!/^\w+$/.test(name)) continue;
    const explain = (message: string) => {
      const near = didYouMean(name, /Did you mean '(\w+)'/.exec(message)?.slice(1) ?? []);
      const advice = near || " Locals go in locals: { … }.";
      return [virtual.problemAt(key, `render has no option "${name}".${advice}`)];
    };
    virtual.declare(virtual.probe(`$$.options.${name}`, explain));
  }
}

function checkLocals(virtual: VirtualModule, { locals }: RenderSite, demands: readonly Demand[]): void {
  const [first] = demands;
  if (!first) return;
  const type = localsType(demands);
  const context = localsContext(first);
  if (!locals) {
    const explain = (message: string) => [virtual.problemAt(first.node, `${context} ${message}`)];
    virtual.declare(virtual.probe(`$$.fit<${type}>({})`, explain));
    return;
  }
  // A variable that is passed as the locals may also be the block, or `undefined`.
  const isLiteral = propertiesOf(locals.node) !== undefined;
  mustFit(virtual, locals, `$$.fit<${isLiteral ? type : `$$.OrNothing<${type}>`}>`, context);
}

function localsType(demands: readonly Demand[]): string {
  return combine(demands, ({ type, isOpen, module, takesAttributes }, supply) => {
    const rest = takesAttributes ? ` & ${module}.$$rest` : isOpen ? " & $$.Open" : "";
    return `$$.Without<${type}, ${unionOf([...itemNames(supply), ...supply.slots.keys()])}>${rest}`;
  });
}

function checkItem(virtual: VirtualModule, { item }: RenderSite, demands: readonly Demand[]): void {
  const first = demands.find(({ supply }) => supply.item !== undefined);
  if (!item || !first) return;
  const type = itemType(demands);
  const check = item.many ? `$$.keep<$$.CollectionOf<${type}>>()` : `$$.fit<${type}>`;
  mustFit(virtual, item, check, itemContext(first, item.many));
}

function itemType(demands: readonly Demand[]): string {
  const takers = demands.filter(({ supply }) => supply.item !== undefined);
  return combine(takers, ({ type }, { item }) => `$$.Local<${type}, ${JSON.stringify(item)}>`);
}

const itemNames = ({ item, counters }: Supply): string[] => (item === undefined ? [] : [item, ...counters]);
const unionOf = (names: readonly string[]): string =>
  names.map((name) => JSON.stringify(name)).join(" | ") || "never";

function combine(demands: readonly Demand[], typeOf: (contract: Contract, supply: Supply) => string): string {
  const ofDemand = ({ contracts, supply }: Demand): string =>
    contracts.map((group) => group.map((contract) => typeOf(contract, supply)).join(" & ")).join(" | ");
  return demands.map((demand) => `(${ofDemand(demand)})`).join(" & ") || "unknown";
}

/** Wraps a value in a call, so that tsc checks it against the expected type. */
export function mustFit(
  virtual: VirtualModule,
  { node, key }: Argument,
  check: string,
  context: string,
): void {
  virtual.edits.wrap(node, `${key ? `${key}: ` : ""}${check}(`, ")");
  addContext(virtual, [node], context);
}

/** Says what tsc's message is about, for these values and their direct parts. */
function addContext(virtual: VirtualModule, nodes: readonly (Node | undefined)[], context: string): void {
  for (const node of nodes) {
    const value = node && unwrap(node);
    const parts =
      value?.type === "ObjectExpression"
        ? value.properties
        : value?.type === "ArrayExpression"
          ? value.elements
          : [];
    for (const part of [node, ...parts]) {
      if (part) virtual.contexts.set(virtual.code.skeleton.sourceOffset(part.start), context);
    }
  }
}
