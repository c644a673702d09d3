import { readFileSync, statSync } from "node:fs";
import { dirname, join, sep } from "node:path";

const TYPESCRIPT = /\.([cm]?)tsx?$/;
const COMPLETIONS = [".ts", ".js", ".tsx", ".json", `${sep}index.ts`, `${sep}index.js`];

export const isTypeScript = (file: string): boolean => TYPESCRIPT.test(file);

export const isInstalled = (file: string): boolean => /[\\/]node_modules[\\/]/.test(file);

export const isInside = (folder: string, file: string): boolean => file.startsWith(folder + sep);

/** The name that a compiler gives to a file's output. */
export const asJavaScript = (file: string): string => file.replace(TYPESCRIPT, ".$1js");

export const asTypeScript = (file: string): string => file.replace(/\.([cm]?)js$/, ".$1ts");

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The files that a path may mean in TypeScript, where an ending can be left out or be that of the output. */
export function spellingsOf(path: string): string[] {
  const completed = COMPLETIONS.map((ending) => join(path + ending));
  return [path, asTypeScript(path), path.replace(/\.jsx?$/, ".tsx"), asJavaScript(path), ...completed];
}

/** The nearest file of this name, in a folder or above it. */
export function findUp(folder: string, name: string): string | undefined {
  const file = join(folder, name);
  if (isFile(file)) return file;
  return dirname(folder) === folder ? undefined : findUp(dirname(folder), name);
}

/** The kind of module that a file's ending or its package declares it to be, if either does. */
export function declaredFormat(file: string): "module" | "commonjs" | undefined {
  const letter = /\.([cm])[jt]s$/.exec(file)?.[1];
  if (letter) return letter === "m" ? "module" : "commonjs";
  const manifest = findUp(dirname(file), "package.json");
  try {
    return manifest && JSON.parse(readFileSync(manifest, "utf8")).type;
  } catch {
    // Node reports a broken package.json when it loads a module of that package.
    return undefined;
  }
}
