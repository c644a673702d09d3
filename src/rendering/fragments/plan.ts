import type { Reach } from "../../compiler/effects/reach.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { entryOf } from "../../support/entry-of.ts";
import type { Frame } from "../frame.ts";
import type { Page } from "../page.ts";
import { type FragmentChoice, mayHold } from "./choice.ts";
import { type Holdings, holdingsOfReach, holdingsOfTemplate, mayAffect } from "./holdings.ts";

/** What the source of a page and its layout says about some fragments. It is worked out once for all renders. */
export class SearchPlan {
  /** The names of all fragments in the source. */
  readonly listed: readonly string[];
  readonly inLayout: boolean;
  /** Whether a chosen fragment of the layout may print the page, which must then be complete. */
  readonly wrapsPage: boolean;
  private readonly choice: FragmentChoice;
  /** What the chosen fragments read. */
  private readonly chosen: readonly Holdings[];
  private readonly decisions = new Map<Reach, boolean>();

  constructor({ render, layout }: Page, choice: FragmentChoice, ofPage: Holdings, ofLayout?: Holdings) {
    const all = ofLayout ? [ofPage, ofLayout] : [ofPage];
    const sites = all.flatMap(({ sites }) => sites).filter(({ reach }) => mayHold(reach, choice));
    this.choice = choice;
    this.listed = all.flatMap(({ fragments, frames }) => [...fragments, ...frames]);
    this.inLayout = ofLayout !== undefined && mayHold(ofLayout, choice);
    this.wrapsPage = sites.some(({ reach, template }) => template === layout && reach.always);
    this.chosen = sites.map(({ reach, template }) => {
      const holdings = holdingsOfReach(reach, template, render);
      return { ...holdings, assignsRead: [...holdings.assignsRead, ...template.program.effects.names] };
    });
  }

  /** Whether an expression may hold a chosen fragment, or change what one reads. */
  needs(reach: Reach, { template, finder, render }: Frame): boolean {
    let isNeeded = this.decisions.get(reach);
    if (isNeeded === undefined) {
      const holdings = holdingsOfReach(reach, template, { finder, helpers: render.helpers });
      isNeeded = mayHold(holdings, this.choice) || this.chosen.some((each) => mayAffect(holdings, each));
      this.decisions.set(reach, isNeeded);
    }
    return isNeeded;
  }
}

/** The plans by page, by layout and by choice. A client chooses names, so the innermost map is bounded. */
const plans = new WeakMap<Holdings, WeakMap<Holdings, BoundedMap<SearchPlan>>>();

export function planFor(page: Page, choice: FragmentChoice): SearchPlan {
  const { render, template, layout } = page;
  const ofPage = holdingsOfTemplate(template, render);
  const ofLayout = layout && holdingsOfTemplate(layout, render);
  const byLayout = entryOf(plans, ofPage, () => new WeakMap());
  const byChoice = entryOf(byLayout, ofLayout ?? ofPage, () => new BoundedMap({ maxEntries: 100 }));
  const key = page.variation!;
  return byChoice.get(key) ?? byChoice.remember(key, new SearchPlan(page, choice, ofPage, ofLayout));
}
