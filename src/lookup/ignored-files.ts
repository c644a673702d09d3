import { readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { displayPath } from "../errors/source-location.ts";
import { baseOf, folderOf } from "./file-name.ts";
import type { TemplateStore } from "./template-store.ts";

/** Names a file that seems to be meant as one of these paths but is no template, and says why it is not. */
export function explainIgnored(paths: readonly string[], stores: readonly TemplateStore[]): string {
  for (const store of stores) {
    const templates = new Set([...store.index.values()].flat().map(({ source }) => resolve(source.file)));
    for (const path of paths) {
      const stem = stemOf(baseOf(path));
      const file = filesIn(folderOf(path), store).find(
        (each) => stemOf(basename(each)) === stem && !templates.has(each),
      );
      if (file && stem) return ` ${displayPath(file)} was ignored, ${reasonFor(basename(file))}`;
    }
  }
  return "";
}

function stemOf(name: string): string {
  return name
    .replace(/^[_.#~]+/, "")
    .split(".")[0]!
    .toLowerCase();
}

function filesIn(folder: string, { root, prefix = "", otherFiles }: TemplateStore): string[] {
  // A name may come from a request, and must not lead out of the folder.
  if (root === undefined || !`${folder}/`.startsWith(prefix) || /(?:^|\/)\.|\\/.test(folder)) return [];
  const place = resolve(join(root, folder.slice(prefix.length)));
  if (otherFiles) return [...otherFiles.keys()].filter((file) => dirname(file) === place);
  try {
    const entries = readdirSync(place, { withFileTypes: true });
    return entries.filter((entry) => !entry.isDirectory()).map(({ name }) => join(place, name));
  } catch {
    // A folder that cannot be read has no file to suggest.
    return [];
  }
}

function reasonFor(name: string): string {
  if (/^[.#~]/.test(name)) return `because its name starts with "${name[0]}". Rename it.`;
  const ending = /\.([^.]+)$/.exec(name)?.[1];
  if (ending === undefined) return `because it has no ending. Name it ${name}.html.erb.`;
  if (ending !== ending.toLowerCase())
    return `because endings are in lower case. Name it ${name.replace(/\..*/, (all) => all.toLowerCase())}.`;
  const fix =
    ending === "ejs"
      ? 'Add handlers: { ejs: ejsHandler(ejs) }, from "fastify-action-view/ejs", or convert it to ERB.'
      : /\.erb\./.test(name)
        ? "The ending .erb must come last, as in show.html.erb."
        : /^[jt]s$/.test(ending)
          ? "A builder's name ends in .builder.ts or .builder.js."
          : `Add a handler for it, or name it ${name}.erb.`;
  return `because no handler takes files that end in .${ending}. ${fix}`;
}
