import { builderHandler } from "./builder/handler.ts";
import { erbHandler } from "./erb/handler.ts";
import type { Handler } from "./handler.ts";
import { rawHandler } from "./raw.ts";

export const BUILT_IN_HANDLERS: Readonly<Record<string, Handler>> = {
  erb: erbHandler,
  "builder.ts": builderHandler,
  "builder.js": builderHandler,
  raw: rawHandler,
};
