import { existsSync } from "node:fs";
import { BUILT_IN_HANDLERS } from "../../engine/built-in-handlers.ts";
import { type Mount, mountsOf, toPath } from "../../engine/folders.ts";
import type { ViewsOptions } from "../../engine/options.ts";
import { bundleKey } from "../../engine/stores.ts";
import { displayPath, type SourceFile } from "../../errors/source-location.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { translate } from "../../handlers/compile.ts";
import { type AnyHandler, isModuleHandler } from "../../handlers/handler.ts";
import { HandlerRegistry } from "../../handlers/registry.ts";
import { HELPER_DECLARATIONS } from "../../helpers/index.ts";
import { BUNDLE_FORMAT } from "../../lookup/bundle.ts";
import { FormatRegistry } from "../../lookup/formats.ts";
import { type ListedFile, listFiles } from "../../lookup/list-files.ts";
import { readTemplate } from "../../lookup/read-template.ts";
import { templateSource } from "../../lookup/template.ts";
import { TemplateLoader } from "../../lookup/template-loader.ts";
import { startsFromSource } from "./import-targets.ts";
import { ModuleWriter } from "./module-writer.ts";
import { BANNER, OutputFolder, specifierFrom } from "./output-folder.ts";

export interface BuildOptions extends Pick<ViewsOptions, "views" | "layouts" | "formats" | "handlers"> {
  readonly out: string;
  /** Folders of TypeScript, each with the folder that the app's compiler emits it to. */
  readonly emitted?: Readonly<Record<string, string>> | undefined;
  /** Whether the app runs its TypeScript as it is. By default, its `start` script tells. */
  readonly fromSource?: boolean | undefined;
}

export interface BuildResult {
  readonly templates: number;
  readonly entry: string;
  /** Whether an import points to where the app's compiler emits. */
  readonly importsEmitted: boolean;
}

/** Scripts are included only when a template imports them, and editors' backups are never included. */
const NO_TEMPLATE = /\.([cm]?[jt]s|map|bak|orig|tmp|sw[a-p])$|~$|___$/;

const DECLARATION = `${BANNER}declare const precompiled: import("fastify-action-view").PrecompiledViews;
export default precompiled;
`;

/** Compiles every template to a module, and writes the index that the `precompiled` option takes. */
export async function buildViews(options: BuildOptions): Promise<BuildResult> {
  const mounts = mountsOf({ ...options, views: options.views ?? "views" });
  const missing = mounts.find(({ root, prefix }) => prefix === "" && !existsSync(root));
  if (missing)
    throw invalidArgument(
      `There is no folder ${displayPath(missing.root)}. Name the view folder with --views.`,
    );

  const build = new Build(options, mounts);
  const folders: string[] = [];
  for (const mount of mounts) folders.push(await build.folder(mount));
  const { out, modules } = build;
  const { entry } = out;
  modules.finish();
  const imports = [...build.imports].map(
    ([file, name]) => `import * as ${name} from "${specifierFrom(entry, file)}";\n`,
  );
  out.add(
    entry,
    `${BANNER}${imports.join("")}\nexport default { format: ${BUNDLE_FORMAT}, folders: [\n${folders.join("")}] };\n`,
  );
  out.add(entry.replace(/mjs$/, "d.mts"), DECLARATION);
  out.write();
  return { templates: build.templates, entry, importsEmitted: modules.importsEmitted };
}

class Build {
  readonly out: OutputFolder;
  /** The name by which the index knows each module. */
  readonly imports = new Map<string, string>();
  templates = 0;
  private readonly loader: TemplateLoader;
  readonly modules: ModuleWriter;

  constructor(
    { out, formats, handlers = {}, emitted = {}, fromSource }: BuildOptions,
    mounts: readonly Mount[],
  ) {
    this.out = new OutputFolder(toPath(out, "The output folder"));
    // Only a module handler has something to store. The others compile when the app starts.
    const buildable = Object.entries(handlers as Record<string, AnyHandler>).filter(
      ([, handler]) => handler && isModuleHandler(handler),
    );
    this.loader = new TemplateLoader(
      new HandlerRegistry().with(BUILT_IN_HANDLERS).with(Object.fromEntries(buildable)),
      new FormatRegistry().with(formats),
      HELPER_DECLARATIONS,
    );
    this.modules = new ModuleWriter(this.out, {
      viewFolders: mounts.map(({ root }) => root),
      emitted: Object.entries(emitted).map(([from, to]) => [
        toPath(from, "A source folder"),
        toPath(to, "An emitted folder"),
      ]),
      appIsTypeScript: existsSync("tsconfig.json"),
      fromSource: fromSource ?? startsFromSource(process.cwd()),
    });
  }

  /** The code of a `BundledFolder`. */
  async folder({ root, prefix }: Mount): Promise<string> {
    let files = "";
    for (const file of listFiles(root)) files += await this.file(file);
    return `{ root: ${JSON.stringify(bundleKey(root))}, prefix: "${prefix}", files: [\n${files}] },\n`;
  }

  /** The code of a `BundledFile`. A file that no handler here takes is kept as text, for the app's handlers. */
  private async file({ file, path }: ListedFile): Promise<string> {
    const identity = this.loader.identify(path);
    const read = identity ? readTemplate(file) : textIfAny(file);
    if (!read) return "";
    if (identity) this.templates++;
    const fields = `path: ${JSON.stringify(path)}, text: ${JSON.stringify(read.text)}`;
    if (!identity || !isModuleHandler(identity.handler)) return `  { ${fields} },\n`;

    const source = templateSource(read, identity.name, identity.handler, this.loader.formats);
    const translation = await translate(identity.handler, source);
    const added = this.modules.addTemplate(source, translation);
    if (!this.imports.has(added.file)) this.imports.set(added.file, `m${this.imports.size}`);
    const name = this.imports.get(added.file) + (added.name ? `.${added.name}` : "");
    const compiled = `handler: ${JSON.stringify(identity.handler.name)}, language: "${source.language}", effects: ${JSON.stringify(translation.effects)}, exports: ${name}`;
    return `  { ${fields}, compiled: { ${compiled} } },\n`;
  }
}

function textIfAny(file: string): SourceFile | undefined {
  try {
    return NO_TEMPLATE.test(file) ? undefined : readTemplate(file);
  } catch {
    // The file is not text. It may be an image that is kept beside the templates.
    return undefined;
  }
}
