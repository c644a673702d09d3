import { displayPath } from "../../errors/source-location.ts";
import type { CheckOptions } from "../check/check-views.ts";
import { formatProblem, type Problem } from "../check/problem.ts";
import { type Command, counted, EXIT, FOLDER_HELP, FOLDER_OPTIONS, readArguments } from "./command.ts";
import { type AppSettings, inspectApart } from "./inspect-apart.ts";

/** The options that say where the app is, which the language server takes too. */
export const CHECK_OPTIONS = {
  ...FOLDER_OPTIONS,
  project: { type: "string", short: "p" },
  app: { type: "string" },
  types: { type: "string" },
  "run-external-code": { type: "boolean" },
} as const;

export const CHECK_HELP = `${FOLDER_HELP}
  --project <file>    The app's configuration. Default: tsconfig.json
  --app <module>      Load the app, to learn its routes, helpers, formats and folders
  --types <folder>    The folder of the declarations. Default: one that the project includes
  --run-external-code Let tsc run the content mappers that the project names`;

const OPTIONS = { ...CHECK_OPTIONS, strict: { type: "boolean" }, watch: { type: "boolean" } } as const;

type Values = ReturnType<typeof readArguments<{ options: typeof CHECK_OPTIONS }>>["values"];

export const check: Command = {
  summary: "Type-check the templates, and write their declarations",
  help: `Usage: action-view check [options]

Type-checks the templates with the app's own tsc, and writes the declarations
by which reply.render checks names and assigns.

${CHECK_HELP}
  --strict            Fail on warnings too
  --watch             Check again after each change`,

  async run(args) {
    const { values } = readArguments("check", { args, options: OPTIONS });
    if (values.watch) {
      const { watchCheck } = await import("./watch-check.ts");
      // An app that does not load is reported by each run, and may be mended while the check watches.
      const app = await inspectApart(values.app).catch(() => undefined);
      return watchCheck(
        args.filter((argument) => argument !== "--watch"),
        checkOptionsOf(values, app),
      );
    }
    const app =
      values.app === undefined ? undefined : await (await import("./inspect-app.ts")).inspectApp(values.app);
    const { checkViews } = await import("../check/check-views.ts");
    const { templates, problems, declarations } = await checkViews(checkOptionsOf(values, app));

    for (const problem of problems) console.log(`${formatProblem(problem)}\n`);
    console.log(summaryOf(problems, templates));
    console.log(`Declarations: ${declarations.map(displayPath).join(", ")}`);
    return problems.some(({ severity }) => values.strict || !severity) ? EXIT.badTemplates : EXIT.ok;
  },
};

export function checkOptionsOf(values: Values, app: AppSettings | undefined): CheckOptions {
  return {
    views: values.views ?? app?.views ?? ["views"],
    layouts: values.layouts ?? app?.layouts,
    project: values.project ?? "tsconfig.json",
    types: values.types,
    runExternalCode: values["run-external-code"],
    app,
  };
}

function summaryOf(problems: readonly Problem[], templates: number): string {
  const errors = problems.filter(({ severity }) => !severity);
  const faulty = new Set(errors.map(({ source }) => source.file)).size;
  const all = counted(templates, "template");
  const verdict =
    faulty > 0 ? `${counted(errors.length, "error")} in ${faulty} of ${all}.` : `No errors in ${all}.`;
  const warnings = problems.length - errors.length;
  return warnings > 0 ? `${verdict} ${counted(warnings, "warning")}.` : verdict;
}
