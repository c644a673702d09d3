import { statSync } from "node:fs";
import { displayPath } from "../../errors/source-location.ts";
import { isInstalled } from "./module-files.ts";

/** When each file that a template imports was last changed. Like Node's module cache, it is the process's. */
const importedAt = new Map<string, number | undefined>();

const changedAt = (file: string): number | undefined => statSync(file, { throwIfNoEntry: false })?.mtimeMs;

export function noteImport(file: string): void {
  if (!importedAt.has(file) && !isInstalled(file)) importedAt.set(file, changedAt(file));
}

/** Such a module is the app's own instance, so loading it again would split the app's state in two. */
export function warnOfChangedImports(): void {
  for (const [file, before] of importedAt) {
    const now = changedAt(file);
    if (now === before) continue;
    importedAt.set(file, now);
    if (now === undefined || before === undefined) continue;
    process.emitWarning(
      `${displayPath(file)} has changed, and a template imports it. Restart the server to load it.`,
      {
        code: "AV_RESTART_NEEDED",
      },
    );
  }
}
