import { onTestFinished, vi } from "vitest";
import { warned } from "../../src/errors/warn-once.ts";

/** Collects this test's warnings. Those that are given only once come again, whichever test ran before. */
export function spyOnWarnings() {
  warned.clear();
  const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return spy;
}
