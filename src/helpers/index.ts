import { ANY, type Effects, NO_EFFECTS } from "../compiler/effects/effects.ts";
import { HelperSet } from "../rendering/helper-set.ts";
import * as helpers from "./all.ts";
import * as assignFields from "./forms/assign-fields.ts";
import { MARKUP_GETTERS } from "./tags/getters.ts";

/** The state of `cycle` counts as an assign that no template can name. */
const CYCLING: Effects = { ...NO_EFFECTS, names: ["(cycle)"], sets: ["(cycle)"] };

/** These take the name of an assign, which a streaming layout must not read before the page has set it. */
const READERS = [...Object.keys(assignFields), "formFor", "fieldsFor", "errorMessagesFor", "errorMessageOn"];

/** The built-in helpers that use the state of a render. The compiler itself knows about `render` and the regions. */
const EFFECTS: Readonly<Record<string, Effects>> = {
  cycle: CYCLING,
  resetCycle: CYCLING,
  currentCycle: { ...CYCLING, sets: [] },
  ...Object.fromEntries(READERS.map((name) => [name, { ...NO_EFFECTS, names: [ANY] }])),
};

export const BUILT_IN_HELPERS: HelperSet = HelperSet.builtIn(
  Object.defineProperties({ ...helpers }, Object.getOwnPropertyDescriptors(MARKUP_GETTERS)),
  EFFECTS,
);
