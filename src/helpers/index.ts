import type { HelperDeclaration, HelperDeclarations } from "../compiler/effects/declarations.ts";
import { ANY } from "../compiler/effects/effects.ts";
import { HelperSet } from "../rendering/helper-set.ts";
import * as helpers from "./all.ts";
import * as assignFields from "./forms/assign-fields.ts";
import { RESERVED_HELPERS } from "./released.ts";
import { REQUEST_GETTERS } from "./request-getters.ts";
import { MARKUP_GETTERS } from "./tags/getters.ts";
import { TURBO_GETTERS, type TurboGetters } from "./turbo/getters.ts";
import type { BuiltInHelpers } from "./view.ts";

/** The state of `cycle` is treated as an assign, under a name that no template can write. */
const CYCLE = ["(cycle)"];

/** A helper that takes the name of an assign. A streamed layout must not call it before the page has set that. */
const READS_BY_NAME = { readsAssigns: [ANY] };

/** No argument of such a helper names the region, so it counts as writing any. */
const WRITES_HEAD = { region: "writes" } as const;

/** The one place where a built-in helper declares its effects and how it uses its block. */
const DECLARED: { readonly [Name in keyof (BuiltInHelpers & TurboGetters)]?: HelperDeclaration } = {
  render: { renders: "named", printsInPlace: true },
  capture: { yieldsArguments: true, printsInPlace: true },
  concat: { printsArgument: true },
  defer: { ordered: true },
  javascriptTag: { block: "script" },

  yield: { region: "reads", yieldsArguments: true, printsInPlace: true },
  hasContentFor: { region: "reads" },
  contentFor: { region: "both", block: "stored" },
  provide: { region: "writes", block: "stored" },

  cache: { block: "inPlace" },
  cacheIf: { block: "inPlace" },
  cacheUnless: { block: "inPlace" },

  turboStream: { renders: "any" },
  turboExemptsPageFromCache: WRITES_HEAD,
  turboExemptsPageFromPreview: WRITES_HEAD,
  turboPageRequiresReload: WRITES_HEAD,
  turboRefreshesWith: WRITES_HEAD,

  cycle: { readsAssigns: CYCLE, changesAssigns: CYCLE },
  resetCycle: { readsAssigns: CYCLE, changesAssigns: CYCLE },
  currentCycle: { readsAssigns: CYCLE },

  formWith: { givesFormBuilder: true, printsToken: true },
  formFor: { givesFormBuilder: true, printsToken: true, ...READS_BY_NAME },
  fieldsFor: { givesFormBuilder: true, ...READS_BY_NAME },
  formTag: { printsToken: true },
  buttonTo: { printsToken: true },
  csrfMetaTags: { printsToken: true },
  csrfToken: { printsToken: true },
  errorMessagesFor: READS_BY_NAME,
  errorMessageOn: READS_BY_NAME,
  ...Object.fromEntries(Object.keys(assignFields).map((name) => [name, READS_BY_NAME])),
};

export const BUILT_IN_HELPERS: HelperSet = HelperSet.builtIn(
  Object.defineProperties(
    { ...helpers },
    {
      ...Object.getOwnPropertyDescriptors(MARKUP_GETTERS),
      ...Object.getOwnPropertyDescriptors(REQUEST_GETTERS),
      ...Object.getOwnPropertyDescriptors(TURBO_GETTERS),
    },
  ),
  new Map(Object.entries(DECLARED)),
  RESERVED_HELPERS,
);

/** The declarations as the handlers give them to the compiler. */
export const HELPER_DECLARATIONS: HelperDeclarations = BUILT_IN_HELPERS.declarations;
