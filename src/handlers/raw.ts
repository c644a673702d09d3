import type { Handler } from "./handler.ts";

/** Prints a file as it is. */
export const rawHandler: Handler = {
  compile:
    ({ text }) =>
    () =>
      text,
};
