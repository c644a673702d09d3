import { fork } from "node:child_process";
import { once } from "node:events";
import { messageOf } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { type Format, FormatRegistry } from "../../lookup/formats.ts";
import type { AppSummary } from "../check/check-views.ts";
import { EXIT } from "./command.ts";

/** The argument that makes the command line load an app for its parent process. */
export const FOR_PARENT = "--inspect-for-parent";

export interface AppSettings extends AppSummary {
  readonly views: readonly string[] | undefined;
  readonly layouts: readonly string[] | undefined;
}

type Report =
  | (Omit<AppSettings, "formats"> & { readonly formats: Record<string, Format> })
  | { readonly failure: string };

/**
 * Loads an app in a process of its own, for a command that goes on running. The app's timers and connections
 * end with that process, and its logs stay off the standard output, which a language server needs.
 */
export async function inspectApart(module: string | undefined): Promise<AppSettings | undefined> {
  if (module === undefined) return undefined;
  const child = fork(process.argv[1]!, [FOR_PARENT, module], { stdio: ["ignore", 2, 2, "ipc"] });
  const [report] = (await Promise.race([once(child, "message"), once(child, "disconnect")])) as [Report?];
  if (!report || "failure" in report)
    throw invalidArgument(report?.failure ?? `The app in ${module} exits while it loads.`);
  return { ...report, formats: new FormatRegistry(new Map(Object.entries(report.formats))) };
}

export async function reportToParent(module: string | undefined): Promise<number> {
  const { inspectApp } = await import("./inspect-app.ts");
  const report = await inspectApp(module).then(
    ({ routeSlots, helperNames, views, layouts, formats = new FormatRegistry() }): Report => {
      const entries = formats.names.map((name) => [name, formats.get(name)]);
      return { routeSlots, helperNames, views, layouts, formats: Object.fromEntries(entries) };
    },
    (error: unknown): Report => ({ failure: messageOf(error) }),
  );
  await new Promise((sent) => process.send!(report, sent));
  return EXIT.ok;
}
