import { invalidArgument } from "../../errors/view-error.ts";
import { type Command, EXIT, readArguments } from "./command.ts";

const OPTIONS = { app: { type: "string" } } as const;
const HEADINGS = ["Helper", "Verb", "Pattern", "Controller#action"];

export const routes: Command = {
  summary: "Print the app's routes and their helpers",
  help: `Usage: action-view routes [module]

Loads the app, without letting it listen, and prints its routes.

  module, --app <module>  What exports or starts the Fastify app, or exports a plugin or a
                          factory. Default: app.ts or server.ts, here or in src/`,

  async run(args) {
    const { values, positionals } = readArguments("routes", {
      args,
      options: OPTIONS,
      allowPositionals: true,
    });
    const [module, ...surplus] = values.app === undefined ? positionals : [values.app, ...positionals];
    if (surplus.length > 0) throw invalidArgument("Name one module, as in action-view routes server.ts.");
    const { inspectApp } = await import("./inspect-app.ts");
    const { foldersOf } = await import("../../fastify/controller/declarations.ts");
    const rows = (await inspectApp(module)).routes.map(({ name, methods, url, controller, action }) => [
      name === undefined ? "" : `${name}Path`,
      methods.join("|"),
      url,
      controller ? `${foldersOf(controller)[0] ?? controller.name}#${action}` : "",
    ]);
    console.log(
      rows.length > 0
        ? table([HEADINGS, ...rows])
        : "No routes. Only those added after await app.register(actionView) are known.",
    );
    return EXIT.ok;
  },
};

function table(rows: readonly (readonly string[])[]): string {
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]!))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}
