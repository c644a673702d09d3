import { ANY, type Effects, includes } from "../../compiler/effects/effects.ts";
import { MUTATORS } from "../../compiler/effects/known-functions.ts";
import type { Reach } from "../../compiler/effects/reach.ts";
import type { Finder } from "../../lookup/finder.ts";
import type { Template } from "../../lookup/template.ts";
import { entryOf } from "../../support/entry-of.ts";
import { effectsOf, namedBy } from "../effects.ts";
import type { HelperSet } from "../helper-set.ts";

/** What some code may do, together with the partials that it renders and the helpers that it calls. */
export interface Holdings {
  /** The names of its fragments and of its Turbo frames, in the form that `Reach` has. */
  readonly fragments: readonly string[];
  readonly frames: readonly string[];
  /** The regions and the assigns that it reads, and those that it changes. */
  readonly regionsRead: readonly string[];
  readonly regionsWritten: readonly string[];
  readonly assignsRead: readonly string[];
  readonly assignsChanged: readonly string[];
  /** Whether its partials change an object, which may be a variable of the page that was passed as a local. */
  readonly changesLocals: boolean;
  readonly calls: readonly string[];
  /** Each call of `fragment` or `turboFrameTag` in the templates that it renders. */
  readonly sites: readonly { readonly reach: Reach; readonly template: Template }[];
}

/** Where names are looked up. */
export interface Surroundings {
  readonly finder: Finder;
  readonly helpers: HelperSet;
}

const known = new WeakMap<Finder, WeakMap<HelperSet, WeakMap<object, Holdings>>>();

function knownIn({ finder, helpers }: Surroundings): WeakMap<object, Holdings> {
  return entryOf(
    entryOf(known, finder, () => new WeakMap()),
    helpers,
    () => new WeakMap(),
  );
}

export function holdingsOfTemplate(template: Template, where: Surroundings): Holdings {
  return entryOf(knownIn(where), template, () => {
    const { parts } = effectsOf(template, where.finder, where.helpers);
    return merge(parts.map((part) => ownHoldings(part.effects, part.template)));
  });
}

/** The holdings of one expression in a template. */
export function holdingsOfReach(reach: Reach, template: Template, where: Surroundings): Holdings {
  return entryOf(knownIn(where), reach, () => {
    const { fragments = [], frames = [], renders = [], calls = [], reads = [], writes = [] } = reach;
    const ofHelpers = calls.flatMap((name) => where.helpers.directEffectsOf(name));
    const partials = [...renders, ...ofHelpers.flatMap((effects) => effects.renders)].flatMap((name) =>
      namedBy(name, template, where.finder),
    );
    return merge([
      { fragments, frames, calls, regionsRead: reads, regionsWritten: writes },
      ...ofHelpers.map((effects) => ownHoldings(effects, undefined)),
      ...partials.map((partial) => holdingsOfTemplate(partial, where)),
    ]);
  });
}

function ownHoldings(effects: Effects, template: Template | undefined): Holdings {
  const { calls, fragmentSites = [], regionsAwaited = [] } = effects;
  // Only ERB lists its fragments. Any other code that calls the helper may give it any name.
  const namesOf = (list: "fragments" | "frames", helper: string): readonly string[] => {
    const listed = fragmentSites.flatMap((site) => site[list] ?? []);
    return listed.length === 0 && calls.includes(helper) ? [ANY] : listed;
  };
  return {
    fragments: namesOf("fragments", "fragment"),
    frames: namesOf("frames", "turboFrameTag"),
    regionsRead: [...effects.reads, ...regionsAwaited],
    regionsWritten: effects.writes,
    assignsRead: effects.names,
    assignsChanged: effects.sets,
    changesLocals: template?.isPartial === true && changesObjects(effects),
    calls,
    sites: template ? fragmentSites.map((reach) => ({ reach, template })) : [],
  };
}

function changesObjects({ changes, handoffs, actsOnData }: Effects): boolean {
  if (actsOnData || changes.length > 0) return true;
  return handoffs.some(({ callee }) => MUTATORS.has(/\.(\w+)$/.exec(callee)?.[1] ?? ""));
}

function merge(all: readonly Partial<Holdings>[]): Holdings {
  const union = <Key extends Exclude<keyof Holdings, "changesLocals">>(key: Key): Holdings[Key] =>
    [...new Set(all.flatMap<unknown>((each) => each[key] ?? []))] as never;
  return {
    fragments: union("fragments"),
    frames: union("frames"),
    regionsRead: union("regionsRead"),
    regionsWritten: union("regionsWritten"),
    assignsRead: union("assignsRead"),
    assignsChanged: union("assignsChanged"),
    changesLocals: all.some((each) => each.changesLocals),
    calls: union("calls"),
    sites: union("sites"),
  };
}

/** Whether one piece of code may change what another reads. */
export function mayAffect(writer: Holdings, reader: Holdings): boolean {
  return (
    writer.changesLocals ||
    writer.regionsWritten.some((name) => includes(reader.regionsRead, name)) ||
    writer.assignsChanged.some((name) => name !== ANY && includes(reader.assignsRead, name))
  );
}
