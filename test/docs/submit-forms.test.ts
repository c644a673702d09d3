import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { expect, onTestFinished, test } from "vitest";
import { codeBlocks, exampleFiles, PAGES, runExample } from "../support/docs.ts";
import { browse, formsIn } from "./browse.ts";

const FORM = /<form\b|\b(formWith|formFor|formTag|buttonTo)\(/;

/** The first app of each page that shows a form in one of its templates. */
const examples = PAGES.flatMap((page) => {
  const hasForm = Object.entries(exampleFiles(page)).some(
    ([file, code]) => file.endsWith(".erb") && FORM.test(code),
  );
  const example = codeBlocks(page).find(
    ({ lang, code }) => lang === "ts" && code.includes("export const app"),
  );
  return hasForm && example ? { page, ...example } : [];
});

/** Runs an example, and gives its app with the paths of its pages that have no parameters. */
async function startApp(page, code) {
  const paths = new Set();
  const watch = ({ fastify }) =>
    fastify.addHook("onRoute", ({ method, url }) => {
      if ([method].flat().includes("GET") && !/[:*]/.test(url)) paths.add(url);
    });
  subscribe("fastify.initialization", watch);
  const { app } = await runExample(page, code).finally(() => unsubscribe("fastify.initialization", watch));
  onTestFinished(() => app.close());
  await app.ready();
  return { app, paths };
}

test("the pages that are known to serve a form are found", () => {
  expect(examples.map(({ page }) => page)).toEqual(
    expect.arrayContaining(["docs/controllers.md", "docs/helpers/forms.md"]),
  );
});

test.each(examples)("the app in $page accepts the forms that it serves", async ({ page, code }) => {
  const { app, paths } = await startApp(page, code);
  const { visit, submit } = browse(app);
  const answers = [];
  for (const path of paths) {
    for (const form of formsIn((await visit(path)).body, path))
      answers.push({ form: `${form.method} ${form.action}`, status: (await submit(form)).statusCode });
  }
  expect(answers).not.toEqual([]);
  expect(answers.filter(({ status }) => status >= 400)).toEqual([]);
});
