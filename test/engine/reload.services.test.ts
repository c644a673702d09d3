import { expect, test } from "vitest";
import { createInstalledApp, node } from "../support/built-package.ts";

test("a thousand reloads leave no templates behind", async () => {
  const app = createInstalledApp({
    "main.js": `import { mkdirSync, writeFileSync } from "node:fs";
      import { createViews } from "fastify-action-view";
      mkdirSync("views");
      const views = await createViews();
      const alive = [];
      for (let n = 0; n < 1000; n++) {
        writeFileSync("views/a.xml.builder.ts", \`const own = [\${n}];\\nexport default (xml, { keep }) => xml.n(keep(own));\`);
        const keep = (own) => alive.push(new WeakRef(own)) && own[0];
        if (await views.render("a", { keep }) !== \`<n>\${n}</n>\\n\`) throw new Error("stale");
      }
      await new Promise(setImmediate);
      gc();
      process.stdout.write(String(alive.filter((ref) => ref.deref()).length));`,
  });
  expect(Number(await node(app, "--expose-gc", "main.js"))).toBeLessThan(10);
});
