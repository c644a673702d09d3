import { builderHandler } from "../handlers/builder.ts";
import { erbHandler } from "../handlers/erb.ts";
import type { AnyHandler } from "../handlers/handler.ts";
import { rawHandler } from "../handlers/raw.ts";
import { rjsHandler } from "../helpers/turbo/handler.ts";

export const BUILT_IN_HANDLERS: Readonly<Record<string, AnyHandler>> = {
  erb: erbHandler,
  "builder.ts": builderHandler,
  "builder.js": builderHandler,
  "rjs.ts": rjsHandler,
  "rjs.js": rjsHandler,
  raw: rawHandler,
};
