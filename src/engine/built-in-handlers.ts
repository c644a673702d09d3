import { builderHandler } from "../handlers/builder/handler.ts";
import { erbHandler } from "../handlers/erb/handler.ts";
import type { Handler } from "../handlers/handler.ts";
import { rawHandler } from "../handlers/raw.ts";
import { rjsHandler } from "../page-updates/handler.ts";

export const BUILT_IN_HANDLERS: Readonly<Record<string, Handler>> = {
  erb: erbHandler,
  "builder.ts": builderHandler,
  "builder.js": builderHandler,
  "rjs.ts": rjsHandler,
  "rjs.js": rjsHandler,
  raw: rawHandler,
};
