import type { ModuleExports } from "../../compiler/translation.ts";
import type { ViewsOptions } from "../../engine/options.ts";
import { describe } from "../../errors/describe.ts";
import { displayPath } from "../../errors/source-location.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { type Command, counted, EXIT, FOLDER_HELP, FOLDER_OPTIONS, readArguments } from "./command.ts";

const OPTIONS = {
  ...FOLDER_OPTIONS,
  out: { type: "string" },
  config: { type: "string" },
  emitted: { type: "string", multiple: true },
  "from-source": { type: "boolean" },
} as const;

export const build: Command = {
  summary: "Compile the templates to ES modules, for production",
  help: `Usage: action-view build [options]

Compiles every template to an ES module, for the precompiled option.

${FOLDER_HELP}
  --out <folder>      Where to write them. Default: compiled-views
  --config <module>   Exports the engine's options by default, for their formats and folders
  --emitted <from=to> A folder of TypeScript, and where the app's compiler puts it. Default: rootDir=outDir
  --from-source       The app runs its TypeScript as it is, so ignore outDir`,

  async run(args) {
    const { values } = readArguments("build", { args, options: OPTIONS });
    const emitted = Object.fromEntries((values.emitted ?? []).map(readPair));
    const config = values.config === undefined ? {} : await readConfig(values.config);
    const { buildViews } = await import("../build/build-views.ts");
    const { templates, entry, importsEmitted } = await buildViews({
      views: values.views ?? config.views,
      layouts: values.layouts ?? config.layouts,
      formats: config.formats,
      handlers: config.handlers,
      out: values.out ?? "compiled-views",
      emitted,
      fromSource: values["from-source"],
    });
    console.log(`Built ${counted(templates, "template")}: ${displayPath(entry)}`);
    if (importsEmitted && !values.emitted)
      console.log(
        "They import the app's modules from its outDir. If it runs its TypeScript as it is, add --from-source.",
      );
    return EXIT.ok;
  },
};

function readPair(pair: string): [string, string] {
  const [, from, to] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
  if (from && to) return [from, to];
  throw invalidArgument(`--emitted takes two folders, as in app=dist/app, but got ${describe(pair)}.`);
}

async function readConfig(module: string): Promise<ViewsOptions> {
  const { findAppModule, importAppModule } = await import("./app-module.ts");
  const exported = (await importAppModule(findAppModule(module))).default as ModuleExports | undefined;
  // In a CommonJS package, tsx nests the module's exports under a second `default`.
  const options = exported?.default ?? exported;
  if (typeof options === "object" && options !== null) return options;
  throw invalidArgument(`${module} must export the engine's options: export default { formats }.`);
}
