import { basename, dirname, extname, isAbsolute, posix, resolve } from "node:path";
import { checkString } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { displayPath } from "../../errors/source-location.ts";
import { MissingTemplateError } from "../../errors/view-error.ts";
import type { Locals } from "../../handlers/view.ts";
import type { Catalog } from "../../lookup/catalog.ts";
import { Template } from "../../lookup/template.ts";
import { PendingMarkup } from "../../output/pending-markup.ts";
import type { Frame } from "../../rendering/frame.ts";
import { NO_LOCALS, renderInner } from "../../rendering/run-template.ts";
import { entryOf } from "../../support/entry-of.ts";
import type { Placeholders } from "./placeholders.ts";
import type { EjsTemplate } from "./template.ts";

/** The run of an EJS template that calls `include`. */
interface Includer {
  readonly template: EjsTemplate;
  readonly frame: Frame;
  readonly placeholders: Placeholders;
  readonly data: Locals;
}

const templatesByFile = new WeakMap<Catalog, ReadonlyMap<string, Template>>();

/**
 * Takes the place of EJS's own `include`, which reads and compiles a file on each call. This one finds the
 * file among the engine's templates, so it also works in a build, and after the file has become ERB.
 */
export function include(
  includer: Includer,
  path: unknown,
  more: Locals | undefined,
): string | Promise<string> {
  const { template, frame, placeholders, data } = includer;
  const found = find(includer, checkString(path, "The path of an include"));
  if (!(found instanceof Template)) return found.toText(frame, { ...data, ...more }, placeholders);
  // An ERB partial may declare its locals, and would then refuse the rest of the data.
  const locals = found.name.isAlsoPartial ? { ...data, ...more } : (more ?? NO_LOCALS);
  const markup = renderInner(frame, found, frame.finder, locals);
  if (template.compiler.options.async) return Promise.resolve(markup).then(String);
  return markup instanceof PendingMarkup ? placeholders.mark(markup) : markup.text;
}

function find({ template, frame }: Includer, path: string): Template | EjsTemplate {
  const { compiler } = template;
  const files = candidatesOf(template, path);
  const found = atFirstOf(files, template, frame);
  const chosen = compiler.options.includer?.(path, (found && resolve(found.source.file))!);
  if (chosen?.template !== undefined)
    return compiler.fromText({ file: chosen.filename ?? files[0]!, text: chosen.template });
  if (chosen?.filename) files.splice(0, files.length, resolve(chosen.filename));
  const included = chosen?.filename ? atFirstOf(files, template, frame) : (found ?? byName(path, frame));
  if (included) return included;
  throw new MissingTemplateError(
    `There is no file or partial to include as ${describe(path)}.\nLooked for ${files.map(displayPath).join(", ")}.`,
  );
}

/** The files that EJS would try, in order. */
function candidatesOf({ source, compiler }: EjsTemplate, path: string): string[] {
  const { root = "/", views = [] } = compiler.options;
  const folders = isAbsolute(path) ? [root].flat() : [dirname(source.file), ...views];
  const name = path.replace(/^\/+/, "") + (extname(path) ? "" : ".ejs");
  return folders.map((folder) => resolve(folder, name));
}

function atFirstOf(files: readonly string[], { compiler }: EjsTemplate, frame: Frame) {
  const { catalog } = frame.finder;
  const known = entryOf(
    templatesByFile,
    catalog,
    () => new Map(catalog.templates.map((each) => [resolve(each.source.file), each])),
  );
  for (const file of files) {
    const text = known.has(file) ? undefined : storedText(file, catalog);
    const found =
      known.get(file) ??
      (text === undefined
        ? compiler.fromDisk(file, frame.render.settings.reload === true)
        : compiler.fromText({ file, text }));
    if (found) return found;
  }
  return undefined;
}

/** A build also holds the text of the files that no handler takes. */
function storedText(file: string, { stores }: Catalog): string | undefined {
  return stores.map(({ otherFiles }) => otherFiles?.get(file)).find((text) => text !== undefined);
}

/** The template that the path names, whatever its handler: beside the caller, else from the top of the views. */
function byName(path: string, { finder, template }: Frame): Template | undefined {
  const stem = path.replace(/\.ejs$/, "");
  const names = [posix.join("/", path.startsWith("/") ? "" : template.folder, stem), posix.join("/", stem)];
  for (const name of basename(stem) ? names : []) {
    const found = finder.findPartial(name, "") ?? finder.findPage(name);
    if (found) return found;
  }
  return undefined;
}
