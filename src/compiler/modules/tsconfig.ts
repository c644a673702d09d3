import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import {
  createFilesMatcher,
  createPathsMatcher,
  parseTsconfig,
  type TsConfigJsonResolved,
} from "get-tsconfig";
import { messageOf } from "../../errors/describe.ts";
import { displayPath } from "../../errors/source-location.ts";
import { findUp, isInstalled } from "./module-files.ts";

/** A tsconfig file, with all that it extends. */
export interface Tsconfig {
  readonly file: string;
  readonly config: TsConfigJsonResolved;
  /** The paths that `paths` and `baseUrl` give for a name. */
  aliasTargets(specifier: string): string[];
  includes(file: string): boolean;
  /** Why it cannot be read. It then says nothing, since an app may run well without it. */
  readonly fault?: string;
}

/** Like a loader, the engine reads each once for the life of the process. */
const byMainFile = new Map<string, readonly Tsconfig[]>();

/** The configurations that may govern a file: the one named to tsx, the nearest, and the working folder's. */
export function tsconfigsFor(file: string): Tsconfig[] {
  if (isInstalled(file)) return [];
  const named = process.env.TSX_TSCONFIG_PATH;
  const nearest = [dirname(file), process.cwd()].flatMap((folder) => findUp(folder, "tsconfig.json") ?? []);
  const mains = new Set(named ? [resolve(named), ...nearest] : nearest);
  return [...mains].flatMap(withSiblings);
}

/** An app often compiles with a sibling of its main configuration, such as tsconfig.build.json. */
function withSiblings(main: string): readonly Tsconfig[] {
  let configs = byMainFile.get(main);
  if (!configs) {
    const folder = dirname(main);
    const names = readdirSync(folder).filter((name) => /^tsconfig\..+\.json$/.test(name));
    configs = [main, ...names.sort().map((name) => join(folder, name))].map(read);
    byMainFile.set(main, configs);
  }
  return configs;
}

function read(file: string): Tsconfig {
  try {
    const parsed = { path: file, config: parseTsconfig(file) };
    const matchFile = createFilesMatcher(parsed);
    const aliasTargets = createPathsMatcher(parsed) ?? (() => []);
    return { file, config: parsed.config, aliasTargets, includes: (path) => matchFile(path) !== undefined };
  } catch (error) {
    const fault = `${displayPath(file)} cannot be read: ${messageOf(error)}`;
    return { file, config: {}, aliasTargets: () => [], includes: () => false, fault };
  }
}
