import { createRequire } from "node:module";
import { describe } from "../../errors/describe.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { TemplateError } from "../../errors/template-error.ts";
import { invalidArgument, ViewError } from "../../errors/view-error.ts";
import { build } from "./build.ts";
import { check } from "./check.ts";
import { type Command, EXIT } from "./command.ts";
import { FOR_PARENT, reportToParent } from "./inspect-apart.ts";
import { lsp } from "./lsp.ts";
import { routes } from "./routes.ts";

const COMMANDS: ReadonlyMap<string, Command> = new Map(Object.entries({ check, build, routes, lsp }));

const HELP = `Usage: action-view <command> [options]

${Array.from(COMMANDS, ([name, { summary }]) => `  ${name.padEnd(8)}${summary}`).join("\n")}

  -h, --help     Show this, or the options of a command
  -v, --version  Show the version`;

/** Runs a command line, and gives its exit code. */
export async function run(args: readonly string[]): Promise<number> {
  // A reader such as `head` may leave early.
  process.stdout.on("error", () => {});
  try {
    return await dispatch(args);
  } catch (error) {
    console.error(error instanceof ViewError ? error.message : error);
    if (error instanceof ViewError && error.code === "AV_INVALID_ARGUMENT" && error.cause)
      console.error(error.cause);
    return error instanceof TemplateError ? EXIT.badTemplates : EXIT.cannotRun;
  }
}

async function dispatch([name, ...args]: readonly string[]): Promise<number> {
  if (name === undefined) throw invalidArgument(HELP);
  if (name === FOR_PARENT && process.send) return reportToParent(args[0]);
  if (name === "--version" || name === "-v")
    return show(createRequire(import.meta.url)("fastify-action-view/package.json").version);
  if (name === "help" || isHelp(name)) return show(COMMANDS.get(args[0] ?? "")?.help ?? HELP);
  const command = COMMANDS.get(name);
  if (!command) {
    throw invalidArgument(
      `There is no command ${describe(name)}.${didYouMean(name, COMMANDS.keys())}\n\n${HELP}`,
    );
  }
  return args.some(isHelp) ? show(command.help) : command.run(args);
}

function isHelp(argument: string): boolean {
  return argument === "--help" || argument === "-h";
}

function show(text: string): number {
  console.log(text);
  return EXIT.ok;
}
