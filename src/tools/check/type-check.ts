import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, parse } from "node:path";
import { invalidArgument } from "../../errors/view-error.ts";
import { type Project, runTsc, type TsConfig } from "./project.ts";
import { CANARY, CANARY_LINES, SUPPORT } from "./virtual/support.ts";

const DIAGNOSTIC = /^(?:(\S.*?)\((\d+),(\d+)\): )?error TS(\d+): (.*(?:\n[ \t].*)*)/gm;
const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** The app's compiler options apply, except those about output, unused code and module loading. */
const OVERRIDES = {
  // The engine loads a template as an ES module in any kind of package, and allows imports without an
  // extension.
  module: "preserve",
  moduleResolution: "bundler",
  target: "esnext",
  allowImportingTsExtensions: true,
  rewriteRelativeImportExtensions: false,
  resolveJsonModule: true,
  verbatimModuleSyntax: false,
  isolatedModules: false,
  erasableSyntaxOnly: false,
  importHelpers: false,

  noEmit: true,
  noCheck: false,
  skipLibCheck: true,
  composite: false,
  incremental: false,
  tsBuildInfoFile: null,
  declaration: false,
  declarationMap: false,
  declarationDir: null,
  emitDeclarationOnly: false,
  isolatedDeclarations: false,

  noUnusedLocals: false,
  noUnusedParameters: false,
  noImplicitReturns: false,
  noFallthroughCasesInSwitch: false,
  noPropertyAccessFromIndexSignature: false,
  allowUnreachableCode: true,
};

/** An error that tsc found in a module. */
export interface Diagnostic {
  readonly module: string;
  readonly line: number;
  readonly column: number;
  readonly code: number;
  readonly message: string;
}

/** Runs tsc once on the virtual modules, together with the app's files and any extra files. */
export async function typeCheck(
  project: Project,
  modules: ReadonlyMap<string, string>,
  moreFiles: readonly string[],
): Promise<Diagnostic[]> {
  const all = new Map([...modules, ["support", SUPPORT], ["canary", CANARY]]);
  const { output, folder } = await inScratchFolder(project.root, async (scratch, configFile) => {
    for (const [name, text] of all) writeFileSync(join(scratch, `${name}.ts`), text);
    const files = [...moreFiles, ...[...all.keys()].map((name) => join(scratch, `${name}.ts`))];
    writeFileSync(configFile, JSON.stringify(configFor(project, files)));
    return { output: await runTsc(project, ["--project", configFile]), folder: basename(scratch) };
  });

  const diagnostics = Array.from(output.replaceAll("\r\n", "\n").matchAll(DIAGNOSTIC))
    .filter(([, file]) => file?.startsWith(`${folder}/`))
    .map(([, file, line, column, code, message]) => ({
      module: basename(file!, ".ts"),
      line: Number(line),
      column: Number(column),
      code: Number(code),
      message: message!,
    }));
  const canary = (line: number) => diagnostics.find((each) => each.module === "canary" && each.line === line);
  const inModules = diagnostics.filter(({ module }) => modules.has(module));
  const unresolved = canary(CANARY_LINES.import);
  if (unresolved)
    throw invalidArgument(`The app's TypeScript cannot load this package's types: ${unresolved.message}`);
  if (!canary(CANARY_LINES.checked) && inModules.length === 0) {
    const faults = output.replaceAll(
      new RegExp(`^${folder}\\.json\\(.*?\\)`, "gm"),
      basename(project.configFile),
    );
    throw invalidArgument(`tsc stopped before it came to the templates. Mend this first:\n${faults.trim()}`);
  }
  return inModules;
}

export function configFor(
  { root, configFile, config }: Project,
  files: readonly string[],
): TsConfig & { extends: string } {
  const customConditions = [...(config.compilerOptions?.customConditions ?? []), "node"];
  return {
    extends: configFile,
    compilerOptions: { ...OVERRIDES, customConditions, rootDir: parse(root).root },
    // The app's files are included because they may augment the types of this package and of Fastify.
    files: [...(config.files ?? []), ...files],
    include: config.include ?? [],
    exclude: config.exclude ?? [],
  };
}

/**
 * The temporary tsconfig is written beside the app's, so that its paths and packages resolve in the same
 * way.
 */
async function inScratchFolder<Result>(
  root: string,
  work: (folder: string, configFile: string) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(root, ".action-view-"));
  const configFile = `${folder}.json`;
  const clean = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    for (const path of [folder, configFile]) rmSync(path, { recursive: true, force: true });
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    clean();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await work(folder, configFile);
  } finally {
    clean();
  }
}
