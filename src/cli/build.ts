import { displayPath } from "../errors/source-location.ts";
import { type Command, counted, EXIT, FOLDER_HELP, FOLDER_OPTIONS, readArguments } from "./command.ts";

const OPTIONS = { ...FOLDER_OPTIONS, out: { type: "string" } } as const;

export const build: Command = {
  summary: "Compile the templates to ES modules, for production",
  help: `Usage: action-view build [options]

Compiles every template to an ES module, for the precompiled option.

${FOLDER_HELP}
  --out <folder>      Where to write them. Default: compiled-views`,

  async run(args) {
    const {
      views = ["views"],
      layouts,
      out = "compiled-views",
    } = readArguments("build", { args, options: OPTIONS }).values;
    const { buildViews } = await import("../build/build-views.ts");
    const { templates, entry } = await buildViews({ views, layouts, out });
    console.log(`Built ${counted(templates, "template")}: ${displayPath(entry)}`);
    return EXIT.ok;
  },
};
