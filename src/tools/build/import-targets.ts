import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { declaredEmits, type Emit } from "../../compiler/modules/emitted-files.ts";
import {
  asJavaScript,
  declaredFormat,
  findUp,
  isFile,
  isInside,
  isTypeScript,
} from "../../compiler/modules/module-files.ts";
import { tsconfigsFor } from "../../compiler/modules/tsconfig.ts";

/** Where the modules that templates import will be at run time. */
export interface Linking {
  /** The folders that are absent at run time. A module in one of them is copied into the build. */
  readonly viewFolders: readonly string[];
  /** Folders of TypeScript, each with the folder that the app's compiler emits it to. */
  readonly emitted: readonly (readonly [from: string, to: string])[];
  /** Whether the app can load TypeScript. If not, it shares no instance of such a module with templates. */
  readonly appIsTypeScript: boolean;
  /** Whether the app runs its TypeScript as it is, whatever `outDir` says. */
  readonly fromSource: boolean;
}

/** The file that the app will load for one of its sources. It is `undefined` if the build must hold a copy. */
export function runtimeFile(file: string, linking: Linking): string | undefined {
  if (linking.viewFolders.some((folder) => isInside(folder, file))) return undefined;
  const [from, to] = linking.emitted.find(([folder]) => isInside(folder, file)) ?? [];
  if (from && to) return asJavaScript(join(to, relative(from, file)));
  const output = linking.fromSource ? undefined : declaredOutput(file);
  return output ?? (isTypeScript(file) && !linking.appIsTypeScript ? undefined : file);
}

/** Whether the compiler makes CommonJS of a source. In a package with no type, its `module` option decides. */
export function emitsCommonJs(source: string, output: string): boolean {
  const format = declaredFormat(output);
  if (format) return format === "commonjs";
  const [tsconfig] = tsconfigsFor(source);
  return /^(commonjs|node)/i.test(tsconfig?.config.compilerOptions?.module ?? "");
}

/** Whether the `start` script of the package in this folder runs TypeScript. */
export function startsFromSource(folder: string): boolean {
  const manifest = findUp(folder, "package.json");
  const start: unknown = manifest && JSON.parse(readFileSync(manifest, "utf8")).scripts?.start;
  const lastCommand = typeof start === "string" ? start.split("&&").at(-1)! : "";
  return /\b(?:tsx|ts-node)\b|\.[cm]?ts\b/.test(lastCommand);
}

/** The build may run before tsc, which needs its declarations, so the output need not be there yet. */
function declaredOutput(file: string): string | undefined {
  const emits = declaredEmits(file).filter(({ tsconfig }) => {
    const { noEmit, emitDeclarationOnly } = tsconfig?.config.compilerOptions ?? {};
    return !noEmit && !emitDeclarationOnly;
  });
  // With `files` and no `include`, tsc also emits all that those files import.
  const isInput = ({ tsconfig }: Emit): boolean =>
    tsconfig!.includes(file) || (isTypeScript(file) && !tsconfig!.config.include);
  return (emits.find(({ output }) => isFile(output)) ?? emits.find(isInput))?.output;
}
