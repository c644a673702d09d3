import { dirname, join, relative, resolve, sep } from "node:path";
import { displayPath } from "../../errors/source-location.ts";
import { entryFile, loadedFiles } from "./app-process.ts";
import { asJavaScript, asTypeScript, isFile, isInside, isInstalled, isTypeScript } from "./module-files.ts";
import { type Tsconfig, tsconfigsFor } from "./tsconfig.ts";

/** Where a compiler puts one source file. */
export interface Emit {
  readonly rootDir: string;
  readonly outDir: string;
  readonly output: string;
  /** Absent when the folders are known only from the place of the app's entry. */
  readonly tsconfig?: Tsconfig;
}

const runsFromOutDir = new Map<string, boolean>();
const warnedOf = new Set<string>();

/** Where the tsconfig files say that a file is emitted, the likeliest first. It need not be there yet. */
export function declaredEmits(file: string): Emit[] {
  return tsconfigsFor(file).flatMap((tsconfig) => {
    const declared = tsconfig.config.compilerOptions?.outDir;
    const outDir = declared && resolve(dirname(tsconfig.file), declared);
    if (!outDir) return [];
    return rootDirsOf(tsconfig).flatMap((rootDir) => emitOf(file, rootDir, outDir, tsconfig) ?? []);
  });
}

/** The compiler's output for a source file, if that is the copy which the running app has. */
export function emittedCopy(file: string): string | undefined {
  if (isInstalled(file)) return undefined;
  const emits = [...declaredEmits(file), ...inferredEmits(file)];
  return emits.find((emit) => isFile(emit.output) && runsFrom(emit))?.output;
}

/** Warns that a source file is about to be loaded beside the compiled app that it belongs to. */
export function warnOfSecondCopy(file: string): void {
  const entry = entryFile();
  if (!entry || !isTypeScript(file) || isInstalled(file) || warnedOf.has(file) || !isFile(file)) return;
  const declared = declaredEmits(file).filter(({ outDir }) => isInside(outDir, entry));
  const emit =
    declared.length > 0
      ? declared.find(({ tsconfig }) => tsconfig?.includes(file))
      : inferredEmits(file).find(({ rootDir, outDir }) => rootDir !== outDir);
  if (!emit) return;
  warnedOf.add(file);
  process.emitWarning(
    `A template imports ${displayPath(file)}, but the app runs from ${displayPath(emit.outDir)}, which has no ` +
      `${displayPath(emit.output)}. The template gets a second copy of that module. Compile the app again, or ` +
      "correct rootDir and outDir in tsconfig.json. If the app is bundled, bundle the output of action-view build with it.",
    { code: "AV_SECOND_COPY" },
  );
}

function emitOf(file: string, rootDir: string, outDir: string, tsconfig?: Tsconfig): Emit | undefined {
  const isOutput = outDir !== rootDir && isInside(outDir, file);
  if (isOutput || !isInside(rootDir, file)) return undefined;
  const output = asJavaScript(join(outDir, relative(rootDir, file)));
  return output === file ? undefined : { rootDir, outDir, output, ...(tsconfig && { tsconfig }) };
}

/** Without `rootDir`, tsc takes the folder that holds all its inputs, or that of the configuration. */
function rootDirsOf({ file, config }: Tsconfig): string[] {
  const home = dirname(file);
  const { rootDir, composite } = config.compilerOptions ?? {};
  if (rootDir !== undefined || composite) return [resolve(home, rootDir ?? "")];
  const inputs = [...(config.include ?? []), ...(config.files ?? [])].filter(
    (path) => !path.endsWith(".d.ts"),
  );
  const folders = inputs.map((path) => resolve(home, path.replace(/[^/]*(?:[*?].*|\.[cm]?[jt]sx?)$/, "")));
  let common = folders[0] ?? home;
  const holds = (folder: string): boolean => isInside(common, folder + sep);
  while (!folders.every(holds) && common !== dirname(common)) common = dirname(common);
  return [...new Set([common, home])];
}

/** A deployed app may have no tsconfig.json. An entry dist/main.js beside src/main.ts tells the same. */
function inferredEmits(file: string): Emit[] {
  const entry = entryFile();
  if (!entry || isTypeScript(entry) || isInstalled(entry)) return [];
  const emits: Emit[] = [];
  for (let outDir = dirname(entry); outDir !== dirname(outDir); outDir = dirname(outDir)) {
    const home = dirname(outDir);
    for (const rootDir of [outDir, join(home, "src"), home]) {
      const entrySource = asTypeScript(join(rootDir, relative(outDir, entry)));
      // Where the sources were not deployed, the output is all that the import can mean.
      const emit = (isFile(entrySource) || !isFile(file)) && emitOf(file, rootDir, outDir);
      if (emit) emits.push(emit);
    }
  }
  return emits;
}

function runsFrom({ rootDir, outDir }: Emit): boolean {
  const entry = entryFile();
  if (entry && isInside(outDir, entry)) return true;
  if (entry && isTypeScript(entry) && isInside(rootDir, entry)) return false;
  // Something else has loaded the app, such as fastify-cli, a process manager or a test runner.
  let runs = runsFromOutDir.get(outDir);
  if (runs === undefined) {
    runs = loadedFiles().some((loaded) => isInside(outDir, loaded));
    runsFromOutDir.set(outDir, runs);
  }
  return runs;
}
