import fc from "fast-check";
import { raw } from "fastify-action-view";
import { expect, test } from "vitest";
import { viewsOf } from "../support/project.ts";
import { runs } from "../support/sample.ts";

const WRITE = `<% const write = (name, [kind, value]) => kind === "block"
  ? contentFor(name, () => { %>f(<%= value %>);<% })
  : contentFor(name, kind === "raw" ? raw(value) : kind === "list" ? [value] : value, { flush: kind === "flush" }) %>`;
const READ = `<%= contentFor(name) === undefined %><%= contentFor(name) %><script><%= contentFor(name) %></script>`;

test("a region that is read after each write gives what a first reading gives", async () => {
  const views = await viewsOf({
    "views/often.erb": `${WRITE}<% const name = "x"; for (const step of steps) { write(name, step) %>${READ}<% } %>`,
    "views/once.erb": `${WRITE}<% for (const at of steps.keys()) { const name = "x" + at;
      for (const step of steps.slice(0, at + 1)) write(name, step) %>${READ}<% } %>`,
  });
  const value = fc.constantFrom("", " ", "a", "<'&", "1");
  const run = fc
    .tuple(fc.constantFrom("text", "block", "raw"), fc.array(value, { minLength: 9, maxLength: 12 }))
    .map(([kind, values]) => values.map((each) => [kind, each]));
  const odd = fc.array(fc.tuple(fc.constantFrom("list", "flush"), value), { maxLength: 1 });
  const same = fc.asyncProperty(run, run, odd, run, async (...parts) => {
    const data = { steps: parts.flat(), raw };
    expect(await views.render("often", data)).toBe(await views.render("once", data));
  });
  await fc.assert(same, { seed: 1, numRuns: runs(300) });
});
