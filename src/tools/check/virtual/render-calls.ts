import type { Node } from "oxc-parser";
import { didYouMean } from "../../../errors/suggest.ts";
import { unwrap } from "../../../compiler/syntax/walk.ts";
import type { Template } from "../../../lookup/template.ts";
import { localNameOf } from "../../../rendering/partials/partial.ts";
import type { TargetFinder, Targets } from "../find-targets.ts";
import { type Argument, propertiesOf, type RenderSite } from "../render-sites.ts";
import { declaresData } from "../template-code.ts";
import type { Draft } from "./virtual-module.ts";
import { type Contract, contractOf, faultOf, type Supply } from "./locals-contract.ts";

export interface Templates {
  readonly finder: TargetFinder;
  /** By file. */
  readonly drafts: ReadonlyMap<string, Draft>;
}

/** What one name in a call asks of the call. An inner list must fit in full, and one of the outer will do. */
interface Demand {
  readonly node: Node;
  readonly name: string;
  readonly supply: Supply;
  readonly contracts: readonly (readonly Contract[])[];
}

/** Checks that what a call of `render` names exists, and that the call gives it what it declares. */
export function draftRender(draft: Draft, site: RenderSite, { finder, drafts }: Templates): void {
  const caller = draft.code.template;
  const found = site.references.map((reference) => {
    const targets = finder.find(reference, caller, site.formats);
    if (targets.length === 0) {
      draft.problems.push(
        draft.problemAt(reference.node, finder.explainMissing(reference, caller, site.formats)),
      );
    }
    return { ...reference, targets };
  });
  checkOptionNames(draft, site);
  const main = found[0]?.targets[0]?.[0];
  if (!site.isPlain || !main) return;

  const demands = found.flatMap(({ node, name, role, targets }): Demand[] => {
    const supply = supplyOf(site, role === "spacerTemplate" ? undefined : main);
    const all = contractsOf(targets, draft, drafts);
    const faults = all.map((group) => group.map((each) => faultOf(each, supply)).find(Boolean));
    const contracts = all.filter((_, at) => faults[at] === undefined);
    const [fault] = faults;
    if (fault && contracts.length === 0)
      draft.problems.push(draft.problemAt(fault.node ?? node, fault.message));
    // A template that declares nothing takes anything.
    const isOpen = contracts.length === 0 || contracts.some(({ length }) => length === 0);
    return isOpen ? [] : [{ node, name, supply, contracts }];
  });
  checkLocals(draft, site, demands);
  checkItem(draft, site, demands);
}

function contractsOf(targets: Targets, caller: Draft, drafts: Templates["drafts"]): Contract[][] {
  return targets.map((group) =>
    group.flatMap(({ source }) => {
      const target = drafts.get(source.file);
      return target && declaresData(target.code) ? [contractOf(target, caller)] : [];
    }),
  );
}

function supplyOf({ locals, item }: RenderSite, itemTaker: Template | undefined): Supply {
  const written = locals ? propertiesOf(locals.node) : { properties: new Map(), isComplete: true };
  const name = item && itemTaker && (item.as ?? localNameOf(itemTaker));
  return {
    written: written?.properties ?? new Map(),
    isComplete: written?.isComplete ?? false,
    item: name,
    counters: name !== undefined && item?.many ? [`${name}Counter`, `${name}Iteration`] : [],
  };
}

function checkOptionNames(draft: Draft, { options }: RenderSite): void {
  for (const [name, { key }] of options) {
    if (!/^\w+$/.test(name)) continue;
    const explain = (message: string) => {
      const near = didYouMean(name, /Did you mean '(\w+)'/.exec(message)?.slice(1) ?? []);
      const advice = near || " Locals go in locals: { … }.";
      return [draft.problemAt(key, `render has no option "${name}".${advice}`)];
    };
    draft.declare(draft.probe(`$$.options.${name}`, explain));
  }
}

function checkLocals(draft: Draft, { locals }: RenderSite, demands: readonly Demand[]): void {
  const [first] = demands;
  if (!first) return;
  const type = combine(demands, ({ type, isOpen }, { item, counters }) => {
    const given = [...(item === undefined ? [] : [item]), ...counters].map((name) => JSON.stringify(name));
    return `$$.Without<${type}, ${given.join(" | ") || "never"}>${isOpen ? " & $$.Open" : ""}`;
  });
  const context = `The locals do not fit "${first.name}".`;
  if (!locals) {
    const explain = (message: string) => [draft.problemAt(first.node, `${context} ${message}`)];
    draft.declare(draft.probe(`$$.fit<${type}>({})`, explain));
    return;
  }
  // A variable in the place of the locals may be the block, or `undefined`.
  const isLiteral = propertiesOf(locals.node) !== undefined;
  mustFit(draft, locals, `$$.fit<${isLiteral ? type : `$$.OrNothing<${type}>`}>`, context);
}

function checkItem(draft: Draft, { item }: RenderSite, demands: readonly Demand[]): void {
  const takers = demands.filter(({ supply }) => supply.item !== undefined);
  const [first] = takers;
  if (!item || !first) return;
  const local = JSON.stringify(first.supply.item);
  const type = combine(takers, (contract) => `$$.Local<${contract.type}, ${local}>`);
  const context = `The ${item.many ? "items do" : "object does"} not fit the local ${local} of "${first.name}".`;
  mustFit(draft, item, item.many ? `$$.keep<$$.CollectionOf<${type}>>()` : `$$.fit<${type}>`, context);
}

function combine(demands: readonly Demand[], typeOf: (contract: Contract, supply: Supply) => string): string {
  const ofDemand = ({ contracts, supply }: Demand): string =>
    contracts.map((group) => group.map((contract) => typeOf(contract, supply)).join(" & ")).join(" | ");
  return demands.map((demand) => `(${ofDemand(demand)})`).join(" & ");
}

/** Passes a value through a function that takes only what fits. */
function mustFit(draft: Draft, { node, key }: Argument, check: string, context: string): void {
  draft.edits.wrap(node, `${key ? `${key}: ` : ""}${check}(`, ")");
  const value = unwrap(node);
  const parts =
    value.type === "ObjectExpression"
      ? value.properties
      : value.type === "ArrayExpression"
        ? value.elements
        : [];
  for (const part of [node, ...parts]) {
    if (part) draft.contexts.set(draft.code.skeleton.sourceOffset(part.start), context);
  }
}
