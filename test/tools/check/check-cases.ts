import { expect, test } from "vitest";
import { errorsIn, install } from "../cli/installed.ts";
import { APP, CASES } from "./cases.ts";

/** Tests that the check finds the errors of every case, and no others, with one compiler. */
export function testCases(compiler) {
  const files = { ...APP, ...Object.fromEntries(CASES.map(({ file, text }) => [file, text])) };
  let checking;
  // One run of tsc serves every case.
  const check = () => {
    checking ??= install(files, { compiler }).run("check");
    return checking;
  };

  test.each(CASES)("$behaviour", async ({ file, errors }) => {
    const found = errorsIn((await check()).stdout, files).filter((error) => error.file === file);
    expect(found.map(({ at, message }, index) => [at.slice(0, errors[index]?.[0].length), message])).toEqual(
      errors.map(([at, message]) => [at, expect.stringContaining(message)]),
    );
  });

  test("reports nothing else, shows no name of its own, and exits with 1", async () => {
    const { code, stdout, stderr } = await check();
    expect(errorsIn(stdout, files).filter(({ file }) => file in APP)).toEqual([]);
    expect(stdout).not.toMatch(/\$\$|\.action-view-|template-\d/);
    expect({ code, stderr }).toEqual({ code: 1, stderr: "" });
  });
}
