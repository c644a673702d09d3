import { type Facts, NO_FACTS } from "../handlers/facts.ts";
import { HelperSet } from "../rendering/helper-set.ts";
import * as helpers from "./all.ts";

type BuiltInHelpers = typeof helpers;

declare module "../handlers/view.ts" {
  interface View extends BuiltInHelpers {}
}

/** The state of `cycle` counts as an assign that no template can name. */
const CYCLING: Facts = { ...NO_FACTS, names: ["(cycle)"], sets: ["(cycle)"] };

/** The built-in helpers that keep state for a render. The compiler itself knows about `render` and the regions. */
const FACTS: Readonly<Record<string, Facts>> = {
  cycle: CYCLING,
  resetCycle: CYCLING,
  currentCycle: { ...CYCLING, sets: [] },
};

export const BUILT_IN_HELPERS: HelperSet = HelperSet.builtIn({ ...helpers }, FACTS);
