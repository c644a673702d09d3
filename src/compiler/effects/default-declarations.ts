import type { HelperDeclaration, HelperDeclarations } from "./declarations.ts";

/** What the compiler assumes for a caller that does not pass the declarations. */
export const DEFAULT_DECLARATIONS: HelperDeclarations = new Map<string, HelperDeclaration>([
  ["render", { renders: "named" }],
  ["capture", { yieldsArguments: true }],
  ["concat", { printsArgument: true }],
  ["defer", { ordered: true }],
  ["javascriptTag", { block: "script" }],
  ["yield", { region: "reads", yieldsArguments: true }],
  ["hasContentFor", { region: "reads" }],
  ["contentFor", { region: "both", block: "stored" }],
  ["provide", { region: "writes", block: "stored" }],
  ...["cache", "cacheIf", "cacheUnless"].map((name) => [name, { block: "inPlace" }] as const),
  ...["formWith", "formFor", "fieldsFor"].map((name) => [name, { givesFormBuilder: true }] as const),
]);
