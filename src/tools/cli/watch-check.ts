import { spawn } from "node:child_process";
import { once } from "node:events";
import { basename, dirname } from "node:path";
import { setTimeout } from "node:timers/promises";
import { mountsOf } from "../../engine/folders.ts";
import type { CheckOptions } from "../check/check-views.ts";
import { PAGES_FILE, ROUTES_FILE } from "../check/declarations/declaration-file.ts";
import { watchProject } from "../check/watch-project.ts";

/** An editor or Git changes several files at once. The check waits this long for the rest. */
const PAUSE_MS = 100;

/**
 * Runs the check, and again after each change, until the user stops it. Each run is a process of its own,
 * because Node cannot load the app's modules twice.
 */
export async function watchCheck(
  args: readonly string[],
  { views, layouts, project }: CheckOptions,
): Promise<never> {
  const folders = mountsOf(layouts ? { views, layouts } : { views }).map(({ root }) => root);
  let isStale = true;
  let wake = (): void => {};
  await watchProject(".", [...folders, ...(project.startsWith("..") ? [dirname(project)] : [])], (file) => {
    // The check writes these itself.
    if ([PAGES_FILE, ROUTES_FILE].includes(basename(file))) return;
    isStale = true;
    wake();
  });
  for (;;) {
    if (!isStale) await new Promise<void>((resolve) => (wake = resolve));
    await setTimeout(PAUSE_MS);
    isStale = false;
    console.clear();
    const command = [...process.execArgv, process.argv[1]!, "check", ...args];
    await once(spawn(process.execPath, command, { stdio: "inherit" }), "exit");
    console.log("Watching for changes.\n");
  }
}
