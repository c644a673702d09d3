import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { builtPackage, ROOT } from "./built-package.ts";
import { writeFiles, writeProject } from "./project.ts";

/** A first line such as `// views/a.builder.ts` or `<%# layouts/application.html.erb %>` names a file. */
const FILE_LABEL = /^(?:\/\/|<%#|<!--) ([\w/.+-]+\.\w+)(?: %>| -->)?\n/;

const OUTPUT_LANGUAGE = /^(?:html|xml|text|json|yaml|csv|ics)$/;

/** The README and every page under docs/. */
export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).flatMap((name) =>
    name.endsWith(".md") ? `docs/${name}` : [],
  ),
];

export const readPage = (page) => readFileSync(join(ROOT, page), "utf8");

/** The engine of the built package. */
export async function createBuiltViews(options) {
  const { createViews } = await import(join(builtPackage(), "dist/index.js"));
  return createViews(options);
}

export const codeBlocks = (page) => codeBlocksIn(readPage(page));

/**
 * The code blocks of some Markdown, in order, those in lists too. `output` is that of a block right after,
 * in a format that templates print.
 */
export function codeBlocksIn(text) {
  const matches = [...text.matchAll(/^( *)```(\w*)[^\n]*\n(.*?)^\1```$/gms)];
  const codeOf = ([, indent, , code]) => code.replace(new RegExp(`^${indent}`, "gm"), "");
  return matches.map((match, at) => {
    const next = matches[at + 1];
    const isOutput = next?.index === match.index + match[0].length + 2 && OUTPUT_LANGUAGE.test(next[2]);
    const line = text.slice(0, match.index).split("\n").length;
    const code = codeOf(match);
    const lang = match[2] === "typescript" ? "ts" : match[2];
    return {
      lang,
      code,
      line,
      file: FILE_LABEL.exec(code)?.[1],
      output: isOutput ? codeOf(next) : undefined,
    };
  });
}

/**
 * What the examples in some Markdown take as given, from comments that start with `<!-- given`. Such a
 * comment holds a labelled file, a command of `action-view`, or declarations for the next example.
 */
export function givensIn(text) {
  const givens = { files: {}, commands: [], declarations: [] };
  for (const match of text.matchAll(/^ *<!-- given:?\s+(.*?)\s*-->/gms)) {
    const code = `${match[1]}\n`;
    const file = FILE_LABEL.exec(code)?.[1];
    if (file) givens.files[file] = code;
    else if (code.startsWith("action-view ")) givens.commands.push(match[1].split(/\s+/).slice(1));
    else givens.declarations.push({ code, line: text.slice(0, match.index).split("\n").length });
  }
  return givens;
}

/** The files that a page shows or takes as given, for `writeProject`. */
export function exampleFiles(page) {
  const shown = codeBlocks(page).flatMap(({ file, code }) => (file ? [[file, code]] : []));
  return { ...givensIn(readPage(page)).files, ...Object.fromEntries(shown) };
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
    const views = await createBuiltViews({ views: join(dir, "views"), ...options });
    const [name, format] = path.slice("views/".length).split(".");
    const printed = await views.render(name, assigns, { format, layout: file ? undefined : false });
    if (output) expect(printed.trim()).toBe(output.trim());
    else expect(printed).not.toContain("[object Object]");
  });
}

/** Runs a TypeScript block on the built package, beside the files that its page shows, and gives its exports. */
export function runExample(page, marker, files = {}) {
  const block = codeBlocks(page).find(({ lang, code }) => lang === "ts" && code.includes(marker));
  if (!block) throw new Error(`${page} has no TypeScript example with "${marker}" in it.`);
  // vitest.config.ts knows an example by the name of this folder.
  const dir = join(writeProject({}, { linked: true }), "docs-example");
  writeFiles(dir, { ...exampleFiles(page), ...files, "example.ts": block.code });
  mkdirSync(join(dir, "node_modules"));
  symlinkSync(builtPackage(), join(dir, "node_modules/fastify-action-view"), "dir");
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
