// Compares api-report.md with the built package in the working folder. With --write, rewrites the report.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { printReport } from "./print-report.js";
import { readPublicApi } from "./public-api.js";

const REPORT = "api-report.md";

const api = readPublicApi(process.cwd());
const require = createRequire(resolve("package.json"));
const values = new Map();
for (const entry of api.entries.keys())
  values.set(entry, Object.keys(await import(pathToFileURL(require.resolve(entry)))));

const report = printReport(api, values);
const problems = [...api.problems];
if (process.argv.includes("--write")) writeFileSync(REPORT, report);
const recorded = existsSync(REPORT) ? readFileSync(REPORT, "utf8") : "";
if (recorded !== report) {
  problems.push(
    ...changes("-", recorded, report),
    ...changes("+", report, recorded),
    `The public API differs from ${REPORT}. If the change is meant, run "npm run api" and commit the report.`,
  );
}
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;

/** The declarations that one report has and the other lacks, with a sign before each line. */
function changes(sign, text, other) {
  const split = (whole) => whole.split(/\n\n|\n?```\w*\n/);
  const others = new Set(split(other));
  return split(text).flatMap((part) => (others.has(part) ? [] : part.replace(/^/gm, `${sign} `)));
}
