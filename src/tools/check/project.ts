import { execFile } from "node:child_process";
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { displayPath } from "../../errors/source-location.ts";
import { invalidArgument } from "../../errors/view-error.ts";

/** tsc reports this when an app has only templates and no TypeScript files, which is not a problem here. */
const NO_INPUTS = /^error TS18003:[^\n]*\s*$/;

const NEEDS_EXTERNAL_CODE = /error TS\d+: .*--runExternalCode/;

/** A tsconfig.json as tsc reads it, with all that it extends. Paths are from its folder. */
export interface TsConfig {
  readonly compilerOptions?: {
    readonly customConditions?: readonly string[];
    readonly [option: string]: unknown;
  };
  readonly files?: readonly string[];
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly references?: readonly { readonly path: string }[];
}

/** The app's TypeScript project. */
export interface Project {
  readonly root: string;
  readonly configFile: string;
  readonly config: TsConfig;
  /** The script of the app's own `tsc`. */
  readonly tsc: string;
  readonly runExternalCode: boolean;
}

export async function openProject(path: string, runExternalCode = false): Promise<Project> {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const configFile = resolve(path, isFolder ? "tsconfig.json" : "");
  const shown = displayPath(configFile);
  if (!statSync(configFile, { throwIfNoEntry: false })) {
    throw invalidArgument(
      `There is no ${shown}. Make one with npx tsc --init, or name yours with --project.`,
    );
  }
  const place = { root: dirname(configFile), configFile, tsc: findTsc(configFile), runExternalCode };
  const output = await runTsc(place, ["--project", configFile, "--showConfig"]);
  if (NO_INPUTS.test(output)) return { ...place, config: {} };
  if (!output.startsWith("{")) throw invalidArgument(`tsc cannot read ${shown}:\n${output.trim()}`);

  const config = JSON.parse(output) as TsConfig;
  const [reference] = config.references ?? [];
  if (reference && !config.files?.length && !config.include?.length) {
    throw invalidArgument(
      `${shown} only refers to other projects. Name the server's, as in --project ${reference.path}.`,
    );
  }
  return { ...place, config };
}

/**
 * Runs tsc and returns its output. The exit codes 1 and 2 only mean that it found errors, so they do not
 * reject.
 */
export function runTsc(
  { root, tsc, runExternalCode }: Pick<Project, "root" | "tsc" | "runExternalCode">,
  args: readonly string[],
): Promise<string> {
  return new Promise((settle, fail) => {
    const options = { cwd: root, maxBuffer: Infinity };
    const flags = ["--pretty", "false", ...(runExternalCode ? ["--runExternalCode"] : [])];
    execFile(process.execPath, [tsc, ...args, ...flags], options, (error, stdout, stderr) => {
      if (!runExternalCode && NEEDS_EXTERNAL_CODE.test(stdout))
        fail(
          invalidArgument(
            "The project has content mappers, which are programs that tsc runs. If you trust them, add --run-external-code.",
          ),
        );
      else if (error && (stdout === "" || error.signal))
        fail(invalidArgument(`tsc failed:\n${stderr || error.message}`));
      else settle(stdout);
    });
  });
}

function findTsc(configFile: string): string {
  try {
    return join(dirname(createRequire(configFile).resolve("typescript/package.json")), "bin", "tsc");
  } catch {
    throw invalidArgument(
      "The check runs the app's own TypeScript, and it has none. Run npm install --save-dev typescript.",
    );
  }
}

/** TypeScript wants forward slashes everywhere. */
export function slashed(path: string): string {
  return path.replaceAll("\\", "/");
}
