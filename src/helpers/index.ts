import type { Facts } from "../handlers/facts.ts";
import { HelperSet } from "../rendering/helper-set.ts";
import * as helpers from "./all.ts";

type BuiltInHelpers = typeof helpers;

declare module "../handlers/view.ts" {
  interface View extends BuiltInHelpers {}
}

/** The built-in helpers that keep state for a render. The compiler itself knows about `render` and the regions. */
const FACTS: Readonly<Record<string, Facts>> = {};

export const BUILT_IN_HELPERS: HelperSet = HelperSet.builtIn({ ...helpers }, FACTS);
