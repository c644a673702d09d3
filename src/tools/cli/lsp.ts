import { messageOf } from "../../errors/describe.ts";
import { CHECK_HELP, CHECK_OPTIONS, checkOptionsOf } from "./check.ts";
import { type Command, readArguments } from "./command.ts";
import { inspectApart } from "./inspect-apart.ts";

const OPTIONS = {
  ...CHECK_OPTIONS,
  // Editors add these by themselves, and vscode-languageserver reads the second.
  stdio: { type: "boolean" },
  clientProcessId: { type: "string" },
} as const;

export const lsp: Command = {
  summary: "Run the language server, for an editor",
  help: `Usage: action-view lsp [options]

Runs the language server on standard input and output. An editor starts it.
Give it the options that you give to the check.

${CHECK_HELP}`,

  async run(args) {
    const { values } = readArguments("lsp", { args, options: OPTIONS });
    const { serve } = await import("../lsp/server.ts");
    serve(async (warn) => {
      const app = await inspectApart(values.app).catch((error: unknown) => void warn(messageOf(error)));
      return checkOptionsOf(values, app);
    });
    return new Promise(() => {});
  },
};
