import { builderHandler } from "./builder/handler.ts";
import { erbHandler } from "./erb/handler.ts";
import type { Handler } from "./handler.ts";
import { rawHandler } from "./raw.ts";
import { rjsHandler } from "./rjs/handler.ts";

export const BUILT_IN_HANDLERS: Readonly<Record<string, Handler>> = {
  erb: erbHandler,
  "builder.ts": builderHandler,
  "builder.js": builderHandler,
  "rjs.ts": rjsHandler,
  "rjs.js": rjsHandler,
  raw: rawHandler,
};
