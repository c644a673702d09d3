import type { Session } from "node:inspector";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);

/** The export conditions that Node applies in this process, but for `import` and `require`. */
export function exportConditions(): string[] {
  const fromEnvironment = process.env.NODE_OPTIONS?.match(/(?:[^\s"]|"[^"]*")+/g) ?? [];
  const flags = [...fromEnvironment.map((flag) => flag.replaceAll('"', "")), ...process.execArgv];
  const conditions = ["node"];
  if (!flags.includes("--no-addons")) conditions.push("node-addons");
  if (process.features.require_module) conditions.push("module-sync");
  for (const [at, flag] of flags.entries()) {
    const [matched, value = flags[at + 1]] = /^(?:--conditions|-C)(?:=(.*))?$/.exec(flag) ?? [];
    if (matched && value) conditions.push(value);
  }
  return conditions;
}

/** Whether a loader such as tsx or ts-node is at work. Node's own type stripping registers no extension. */
export function hasTypeScriptLoader(): boolean {
  return ".ts" in require.extensions;
}

/** The file that the process was started with. */
export function entryFile(): string | undefined {
  try {
    return process.argv[1] && require.resolve(resolve(process.argv[1]));
  } catch {
    return undefined;
  }
}

/** Whether the app is CommonJS, and has required this file. */
export function appHasRequired(file: string): boolean {
  return require.main !== undefined && file in require.cache;
}

/** The files that have been loaded so far. Only the inspector can list ES modules, and Node may have none. */
export function loadedFiles(): string[] {
  const files = Object.keys(require.cache);
  let session: Session | undefined;
  try {
    session = new (require("node:inspector") as typeof import("node:inspector")).Session();
    session.connect();
    session.on("Debugger.scriptParsed", ({ params: { url } }) => {
      if (url.startsWith("file:///")) files.push(fileURLToPath(url));
    });
    // A session in the same thread reports every script before this call returns. It opens no port.
    session.post("Debugger.enable");
  } catch {
    // The CommonJS modules are then all that is known.
  } finally {
    session?.disconnect();
  }
  return files;
}
