import { BoundedMap } from "../support/bounded-map.ts";

/** The messages that this process has given. */
export const warned = new BoundedMap<true>();

/** Gives a warning of the process, unless the same message was given before. */
export function warnOnce(message: string, code: string): void {
  if (warned.has(message)) return;
  warned.remember(message, true);
  process.emitWarning(message, { code });
}
