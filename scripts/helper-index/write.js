// Rewrites docs/helpers/index.md from the doc comments of the helpers.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { printIndex, problemsOf } from "./print-index.js";
import { readHelpers } from "./read-helpers.js";

const root = join(import.meta.dirname, "../..");
const helpers = readHelpers(join(root, "src/helpers"));
writeFileSync(join(root, "docs/helpers/index.md"), printIndex(helpers, join(root, "src")));

const problems = problemsOf(helpers);
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
