import type { Handler } from "./handler.ts";
import { withEffects } from "./with-effects.ts";

/** Prints a file as it is. */
export const rawHandler: Handler = {
  compile: ({ text }) => withEffects(() => text, {}),
};
