import { displayPath } from "../../errors/source-location.ts";
import { formatProblem } from "../check/problem.ts";
import { type Command, counted, EXIT, FOLDER_HELP, FOLDER_OPTIONS, readArguments } from "./command.ts";

const OPTIONS = {
  ...FOLDER_OPTIONS,
  project: { type: "string", short: "p" },
  app: { type: "string" },
  types: { type: "string" },
  "run-external-code": { type: "boolean" },
} as const;

export const check: Command = {
  summary: "Type-check the templates, and write their declarations",
  help: `Usage: action-view check [options]

Type-checks the templates with the app's own tsc, and writes the declarations
by which reply.render checks names and assigns.

${FOLDER_HELP}
  --project <file>    The app's configuration. Default: tsconfig.json
  --app <module>      Load the app, to learn its routes, helpers, formats and folders
  --types <folder>    Where to write the declarations. Default: a folder that the project includes
  --run-external-code Let tsc run the content mappers that the project names`,

  async run(args) {
    const { values } = readArguments("check", { args, options: OPTIONS });
    const app =
      values.app === undefined ? undefined : await (await import("./inspect-app.ts")).inspectApp(values.app);
    const { checkViews } = await import("../check/check-views.ts");
    const { templates, problems, declarations } = await checkViews({
      views: values.views ?? app?.views ?? ["views"],
      layouts: values.layouts ?? app?.layouts,
      project: values.project ?? "tsconfig.json",
      types: values.types,
      runExternalCode: values["run-external-code"],
      app,
    });

    for (const problem of problems) console.log(`${formatProblem(problem)}\n`);
    const faulty = new Set(problems.map(({ source }) => source.file)).size;
    const all = counted(templates, "template");
    console.log(
      faulty > 0 ? `${counted(problems.length, "error")} in ${faulty} of ${all}.` : `No errors in ${all}.`,
    );
    console.log(`Declarations: ${declarations.map(displayPath).join(", ")}`);
    return faulty > 0 ? EXIT.badTemplates : EXIT.ok;
  },
};
