import { describe } from "../errors/describe.ts";
import { displayPath } from "../errors/source-location.ts";
import { didYouMean } from "../errors/suggest.ts";
import { MissingTemplateError } from "../errors/view-error.ts";
import type { Catalog } from "./catalog.ts";
import { baseOf, partialPath } from "./file-name.ts";
import { explainIgnored } from "./ignored-files.ts";

export interface Search {
  readonly kind: "template" | "partial" | "layout";
  readonly name: string;
  /** The paths that were tried. */
  readonly paths: readonly string[];
  readonly formats: readonly string[];
}

/** The error for a missing template. It says what was looked up, where, and which names are similar. */
export function missingTemplate(search: Search, catalog: Catalog): MissingTemplateError {
  const { kind, name, paths, formats } = search;
  const format = formats.map((each) => (catalog.formats.get(each) ? each : describe(each))).join(" or ");
  const places = catalog.stores.map(({ label }) => label).join(", ");
  return new MissingTemplateError(
    `There is no ${format} ${kind} named ${describe(name)}.${hint(search, catalog)}\n` +
      `Looked for ${paths.map(describe).join(", ")} in ${places || "no folder"}.`,
  );
}

function hint({ kind, name, paths }: Search, catalog: Catalog): string {
  const files = (candidates: readonly string[]): string =>
    candidates.flatMap((path) => catalog.all(path).map(({ source }) => displayPath(source.file))).join(", ");

  const otherDetails = files(paths);
  if (otherDetails) return ` It exists with another format, locale or variant: ${otherDetails}.`;
  const otherKind = files(
    paths.map((path) => (kind === "partial" ? withoutUnderscore(path) : partialPath(path))),
  );
  if (otherKind && kind === "partial") return ` A partial's file name starts with "_", unlike ${otherKind}.`;
  if (otherKind) return ` There is a partial, ${otherKind}. To render it alone, write its name with the "_".`;
  const stem = name.slice(0, name.length - baseOf(name).length) + baseOf(name).split(".")[0];
  if (stem !== name && files([stem, partialPath(stem)])) return ` Leave the endings out: ${describe(stem)}.`;
  const ignored = explainIgnored(paths, catalog.stores);
  if (ignored) return ignored;

  const known = catalog.templates
    .filter(({ isPartial, folder }) =>
      kind === "layout" ? folder.startsWith("layouts") : isPartial === (kind === "partial"),
    )
    .map((template) => withoutUnderscore(template.name.path));
  const near = paths.map((path) => didYouMean(withoutUnderscore(path), known)).find(Boolean);
  const elsewhere = known.find((path) => baseOf(path) === baseOf(name));
  return near ?? (elsewhere ? ` Did you mean "${elsewhere.includes("/") ? "" : "/"}${elsewhere}"?` : "");
}

function withoutUnderscore(path: string): string {
  return path.replace(/(^|\/)_(?=[^/]*$)/, "$1");
}
