import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { displayPath } from "../../../errors/source-location.ts";
import { invalidArgument } from "../../../errors/view-error.ts";
import type { Project } from "../project.ts";
import { slashed } from "../project.ts";

export const PAGES_FILE = "action-view.d.ts";
export const ROUTES_FILE = "action-view-routes.d.ts";

const MARK = "// Written by action-view check";
const FORMAT = 1;

/** A file that adds members to some of this package's interfaces. */
export function declarationFile(
  interfaces: Readonly<Record<string, readonly string[]>>,
  head: readonly string[],
): string {
  const lines = [
    `${MARK}, format ${FORMAT}. Run that again rather than edit this file.`,
    ...head,
    'import type {} from "fastify-action-view";',
    "",
    'declare module "fastify-action-view" {',
    ...Object.entries(interfaces).flatMap(([name, members]) => [
      `  interface ${name} {`,
      ...members.map((member) => `    ${member}`),
      "  }",
    ]),
    "}",
  ];
  return `${lines.join("\n")}\n`;
}

/** Writes a file only if its text has changed, so that file watchers are not triggered. */
export function writeDeclarations(file: string, text: string): void {
  const old = existsSync(file) ? readFileSync(file, "utf8") : undefined;
  if (old !== undefined && !old.startsWith(MARK)) {
    throw invalidArgument(
      `${displayPath(file)} was not written by this command, which would replace it. Rename it, or name another folder with --types.`,
    );
  }
  if (old === text) return;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** The first folder that the project includes: its own, that of the views, or one that `include` names. */
export function declarationsFolder(project: Project, views: readonly string[]): string {
  const { root, config } = project;
  const named = (config.include ?? []).map((pattern) => resolve(root, pattern.replace(/[^/]*[*?].*/, "")));
  const fits = (folder: string): boolean =>
    existsSync(folder) && isIncluded(join(folder, PAGES_FILE), project);
  return [root, ...views, ...named].find(fits) ?? root;
}

function isIncluded(file: string, { root, config }: Project): boolean {
  const { include = ["."], exclude = [] } = config;
  const matches = (pattern: string): boolean => globOf(slashed(resolve(root, pattern))).test(slashed(file));
  return include.some(matches) && !exclude.some(matches);
}

/** In tsconfig.json, a pattern without a wildcard at its end also matches every file under it. */
function globOf(pattern: string): RegExp {
  const wildcards: Record<string, string> = { "**/": "(?:.*/)?", "*": "[^/]*", "?": "[^/]" };
  const source = pattern.replace(/\*\*\/|[^\w/]/g, (part) => wildcards[part] ?? `\\${part}`);
  return new RegExp(`^${source}${/\*$/.test(pattern) ? "" : "(?:/.*)?"}$`);
}
