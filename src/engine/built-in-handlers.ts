import { createBuilderHandler } from "../handlers/builder.ts";
import { createErbHandler } from "../handlers/erb.ts";
import type { AnyHandler } from "../handlers/handler.ts";
import { rawHandler } from "../handlers/raw.ts";
import { HELPER_DECLARATIONS } from "../helpers/index.ts";
import { createRjsHandler } from "../helpers/turbo/handler.ts";

export const BUILT_IN_HANDLERS: Readonly<Record<string, AnyHandler>> = {
  erb: createErbHandler(HELPER_DECLARATIONS),
  "builder.ts": createBuilderHandler(HELPER_DECLARATIONS),
  "builder.js": createBuilderHandler(HELPER_DECLARATIONS),
  "rjs.ts": createRjsHandler(HELPER_DECLARATIONS),
  "rjs.js": createRjsHandler(HELPER_DECLARATIONS),
  raw: rawHandler,
};
