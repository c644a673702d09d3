import { describe, expect, test } from "vitest";
import { COMPILERS, errorsIn, install, TSCONFIG } from "../cli/installed.ts";
import { APP, CONTROLLER_SLIPS, IDIOMS, RIGHT_CONTROLLER, SLIPS } from "./slips.ts";

const slips = [
  ...SLIPS.map((slip, at) => [`views/slips/s${at}.html.erb`, ...slip]),
  ...CONTROLLER_SLIPS.map((slip, at) => [`app/slip-${at}.ts`, ...slip]),
];
// These are the options of tsc --init that bear on types.
const compilerOptions = { ...TSCONFIG, noUncheckedIndexedAccess: true, exactOptionalPropertyTypes: true };
const files = {
  ...APP,
  "tsconfig.json": JSON.stringify({ compilerOptions }),
  "app/right.ts": RIGHT_CONTROLLER,
  ...Object.fromEntries(IDIOMS.map((text, at) => [`views/idioms/i${at}.html.erb`, text])),
  ...Object.fromEntries(slips),
};

describe.each(COMPILERS)("with %s", (compiler) => {
  let checking;
  const check = () => {
    checking ??= install(files, { compiler }).run("check", "--app", "server.ts");
    return checking;
  };

  test.each(slips)("warns of the slip in %s", async (file, _text, at, message) => {
    const found = errorsIn((await check()).stdout, files).filter((each) => each.file === file);
    expect(found.map((each) => [each.at.slice(0, at.length), each.message])).toEqual([
      [at, expect.stringContaining(message)],
    ]);
  });

  test("says nothing of right code, shows no name of its own, and passes", async () => {
    const { code, stdout, stderr } = await check();
    expect(errorsIn(stdout, files).filter(({ file }) => !file.includes("slip"))).toEqual([]);
    expect(stdout).not.toMatch(/\$\$|\.action-view-|(?:template|module)-\d/);
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  });
});

test("a warning fails the check with --strict", async () => {
  const { run } = install({ "app.ts": "export {};", "views/page.html.erb": "<div>" });
  expect((await run("check", "--strict")).code).toBe(1);
});
