import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { print } from "../helpers/text/print.ts";

/** Tests each row of a page's tables that holds just a call and its result. */
export function testCallTables(page) {
  const text = readFileSync(new URL(`../../${page}`, import.meta.url), "utf8");
  const rows = [...text.matchAll(/^\| `(\w+\([^`]*\))` \| `([^`]*)` \|$/gm)].map((match) => match.slice(1));
  if (rows.length === 0) throw new Error(`${page} has no table of calls.`);
  test.each(rows)("%s", async (call, result) => expect((await print(call)).replace(/\s/g, " ")).toBe(result));
}
