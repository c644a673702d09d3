import { realpathSync } from "node:fs";
import { isBuiltin } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { moduleResolve } from "import-meta-resolve";
import { exportConditions, hasTypeScriptLoader } from "./app-process.ts";
import { emittedCopy } from "./emitted-files.ts";
import { isFile, spellingsOf } from "./module-files.ts";
import { tsconfigsFor } from "./tsconfig.ts";

export interface Resolved {
  readonly url: string;
  /** Absent for a module that is no file, such as `node:fs`. The file may not exist. */
  readonly file?: string;
  /** Whether `paths` or `baseUrl` gave it, which Node does not know. */
  readonly isAlias?: boolean;
  /** Whether it is the compiler's output for the file that was named. */
  readonly isEmitted?: boolean;
}

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** Whether a specifier names a package, an alias or one of a package's `imports`. */
export function isBare(specifier: string): boolean {
  return (
    !isRelative(specifier) && !specifier.startsWith("/") && !URL.canParse(specifier) && !isBuiltin(specifier)
  );
}

/**
 * Finds a module among the app's sources, and throws Node's error for a name that nothing knows. A loader
 * such as tsx puts aliases before packages. Without one, the app gets the package, and so must a template.
 */
export function resolveSource(
  importer: string,
  specifier: string,
  aliasesFirst = hasTypeScriptLoader(),
): Resolved {
  const alias = (): Resolved | undefined =>
    isBare(specifier) ? resolveAlias(importer, specifier) : undefined;
  const first = aliasesFirst && alias();
  if (first) return first;
  let resolved: Resolved;
  try {
    resolved = completed(resolveAsNode(importer, specifier));
  } catch (error) {
    const found = alias();
    if (found) return found;
    throw error;
  }
  return resolved.file && !isFile(resolved.file) ? (alias() ?? resolved) : resolved;
}

/** Finds the copy of a module that the running app has, which is the output if the app was compiled. */
export function resolveImport(importer: string, specifier: string): Resolved {
  const resolved = resolveSource(importer, specifier);
  const { file } = resolved;
  if (!file) return resolved;
  const output = (isFile(file) ? [file] : spellingsOf(file)).map(emittedCopy).find(Boolean);
  return output ? { ...atFile(output, resolved.url), isEmitted: true } : resolved;
}

function resolveAsNode(importer: string, specifier: string): string {
  try {
    return moduleResolve(specifier, pathToFileURL(importer), new Set([...exportConditions(), "import"])).href;
  } catch (error) {
    // Node knows the place but finds no file there, and another spelling may.
    const { url } = error as { url?: unknown };
    if (typeof url === "string") return url;
    throw error;
  }
}

function resolveAlias(importer: string, specifier: string): Resolved | undefined {
  const targets = tsconfigsFor(importer).flatMap((tsconfig) => tsconfig.aliasTargets(specifier));
  // An alias for a declaration file gives a package its types, and is no module.
  const files = targets.filter((path) => !/\.d\.[cm]?ts$/.test(path)).flatMap(spellingsOf);
  // A compiled app may be deployed without its sources.
  const file = files.find(isFile) ?? (hasTypeScriptLoader() ? undefined : files.find(emittedCopy));
  return file ? { ...atFile(file), isAlias: true } : undefined;
}

function completed(url: string): Resolved {
  if (!url.startsWith("file:")) return { url };
  const path = fileURLToPath(url);
  const file = spellingsOf(path).find(isFile);
  return file ? atFile(file, url) : { url, file: path };
}

/** Node knows a module by its real path, and by the query that it was asked for with. */
function atFile(path: string, asked = ""): Resolved {
  const file = isFile(path) ? realpathSync(path) : path;
  return { url: pathToFileURL(file).href + (/[?#].*/.exec(asked)?.[0] ?? ""), file };
}
