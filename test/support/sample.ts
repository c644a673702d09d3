// A test file that imports this module runs twice: `npm test` runs a sample of its cases, and
// `npm run test:services` runs all of them.
import { inject } from "vitest";

const exhaustive = inject("exhaustive");

/** How often to run a property: in a sample, once for every 25 of `count`. */
export function runs(count) {
  return exhaustive ? count : Math.ceil(count / 25);
}

/** The cases to run: in a sample, `size` of them, evenly spread from the first on. */
export function sampleOf(size, cases) {
  if (exhaustive || cases.length <= size) return cases;
  return Array.from({ length: size }, (_, at) => cases[Math.floor((at * cases.length) / size)]);
}
