import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { writeProject } from "../../support/project.ts";
import { counter } from "./counter-app.ts";

test("under tsx, a template shares the app's instance of a module, and sees its changes", async () => {
  const main = `import { createViews } from ${JSON.stringify(join(import.meta.dirname, "../../../src/index.ts"))};
    import { bump } from "./app/counter.ts";
    const views = await createViews();
    bump();
    process.stdout.write(await views.render("a") + await views.render("b"));`;
  const cwd = writeProject({ ...counter, "main.ts": main }, { linked: true });
  const { stdout } = await promisify(execFile)(process.execPath, ["--import", "tsx", "main.ts"], { cwd });
  expect(stdout).toBe("1<n>1</n>\n");
});
