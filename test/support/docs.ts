import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createViews } from "fastify-action-view";
import { expect, test } from "vitest";
import { writeProject } from "./project.ts";

/** A first line such as `// views/a.builder.ts` or `<%# layouts/application.html.erb %>` names a file. */
const FILE_LABEL = /^(?:\/\/|<%#|<!--) ([\w/.+-]+\.\w+)(?: %>| -->)?\n/;

/** The code blocks of a Markdown page, in order. `output` is that of an html, xml or text block right after. */
export function codeBlocks(page) {
  const text = readFileSync(new URL(`../../${page}`, import.meta.url), "utf8");
  const matches = [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)];
  return matches.map((match, at) => {
    const [whole, lang, code] = match;
    const next = matches[at + 1];
    const isOutput = next?.index === match.index + whole.length + 2 && /^(html|xml|text)$/.test(next[1]);
    const line = text.slice(0, match.index).split("\n").length;
    return { lang, code, line, file: FILE_LABEL.exec(code)?.[1], output: isOutput ? next[2] : undefined };
  });
}

/** The blocks of a page that name a file, as files for `writeProject`. */
export function exampleFiles(page) {
  return Object.fromEntries(codeBlocks(page).flatMap(({ file, code }) => (file ? [[file, code]] : [])));
}

/**
 * Tests every template on a page, among the files that the page shows: an ERB block, or a builder
 * with an output block. Each must render, and print the output block that follows it, if any.
 * Partials and layouts run through the templates that use them.
 */
export function testTemplates(page, { assigns = {}, options = {}, files = {} } = {}) {
  const isExample = ({ lang, file, output }) =>
    !/^layouts\/|\/_/.test(file ?? "") && (lang === "erb" || (output && file?.startsWith("views/")));
  test.each(codeBlocks(page).filter(isExample))(`${page}, line $line`, async ({ code, file, output }) => {
    const path = file ?? "views/posts/example.html.erb";
    const dir = writeProject({ ...files, ...exampleFiles(page), [path]: code });
    const views = await createViews({ views: join(dir, "views"), ...options });
    const [name, format] = path.slice("views/".length).split(".");
    const printed = await views.render(name, assigns, { format, layout: file ? undefined : false });
    if (output) expect(printed.trim()).toBe(output.trim());
    else expect(printed).not.toContain("[object Object]");
  });
}

/** Runs a TypeScript block as a module, beside the files that its page shows, and gives its exports. */
export function runExample(page, marker, files = {}) {
  const block = codeBlocks(page).find(({ lang, code }) => lang === "ts" && code.includes(marker));
  if (!block) throw new Error(`${page} has no TypeScript example with "${marker}" in it.`);
  const dir = writeProject({ ...exampleFiles(page), ...files, "example.ts": block.code }, { linked: true });
  return inFolder(dir, () => import(join(dir, "example.ts")));
}

async function inFolder(dir, work) {
  const before = process.cwd();
  process.chdir(dir);
  try {
    return await work();
  } finally {
    process.chdir(before);
  }
}
