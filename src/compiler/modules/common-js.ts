import { createRequire } from "node:module";
import type { Program } from "oxc-parser";
import { freeNames } from "../syntax/free-names.ts";
import type { ModuleExports } from "../translation.ts";
import { bindingsOf, codeTree } from "./import-bindings.ts";
import { isFile, isInstalled } from "./module-files.ts";
import { resolveImport } from "./resolve-import.ts";

/** The names that Node gives to a CommonJS module. */
const COMMON_JS_NAMES = ["require", "module", "exports", "__filename", "__dirname"] as const;

const MENTION = /\brequire[(.]|\bmodule[.[]|\bexports\b|\b__(?:file|dir)name\b/;

/** How a module uses CommonJS. TypeScript lets one file have both `import` and `require`. */
export interface CommonJsUse {
  readonly names: readonly string[];
  /** Whether `module.exports` stands in place of `export`. */
  readonly hasExports: boolean;
}

export function commonJsUse(
  javascript: string,
  parse: () => { readonly program: Program },
): CommonJsUse | undefined {
  // Few modules mention these names, and the others need not be parsed.
  if (!MENTION.test(javascript)) return undefined;
  const { program } = parse();
  const { body } = program;
  const free = new Set(freeNames(codeTree(program)).map(({ name }) => name));
  for (const node of body)
    if (node.type === "ImportDeclaration") for (const [local] of bindingsOf(node)) free.delete(local);
  const isEsModule = body.some((node) =>
    node.type === "ExportNamedDeclaration"
      ? node.declaration !== null || node.specifiers.length > 0
      : node.type.startsWith("Export"),
  );
  const isExports = (name: string): boolean => name === "module" || name === "exports";
  const names = COMMON_JS_NAMES.filter((name) => free.has(name) && !(isEsModule && isExports(name)));
  return names.length > 0 ? { names, hasExports: names.some(isExports) } : undefined;
}

/** A `require` that also knows the app's aliases and where its compiler emits. */
export function requireFrom(file: string): NodeJS.Require {
  const require = createRequire(file);
  const locate = (specifier: string): string => {
    try {
      const found = resolveImport(file, specifier);
      // The exports of a package were read for `import`, so packages are left to Node.
      if (found.file && isFile(found.file) && !isInstalled(found.file) && (found.isAlias || found.isEmitted))
        return found.file;
    } catch {
      // Node's own `require` says what is wrong.
    }
    return specifier;
  };
  return Object.assign((specifier: string) => require(locate(specifier)), require);
}

/** Reads `module.exports` as TypeScript does: it is the default export, unless it has one of its own. */
export function asEsModule(exported: unknown): ModuleExports {
  const members: ModuleExports = Object(exported);
  const isEsModule = members.__esModule || (typeof exported === "object" && "default" in members);
  return isEsModule ? members : { ...members, default: exported };
}
