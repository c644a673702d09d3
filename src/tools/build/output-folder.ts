import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { displayPath } from "../../errors/source-location.ts";
import { invalidArgument } from "../../errors/view-error.ts";

const ENTRY = "index.mjs";
export const BANNER = "// Written by action-view build. The next build replaces this folder.\n";

/** The files of a build. Nothing is written until all of it has compiled. */
export class OutputFolder {
  readonly root: string;
  readonly entry: string;
  private readonly files = new Map<string, string | Buffer>();
  private readonly taken = new Set([ENTRY]);

  constructor(root: string) {
    this.root = root;
    this.entry = join(root, ENTRY);
  }

  /** The path for a new file. Its name holds nothing that a URL or a bundler would read differently. */
  reserve(wanted: string): string {
    const plain = wanted.replace(/[^\w.-]/g, "_");
    let name = plain;
    for (let copy = 2; this.taken.has(name.toLowerCase()); copy++) name = `${copy}-${plain}`;
    this.taken.add(name.toLowerCase());
    return join(this.root, name);
  }

  add(file: string, content: string | Buffer): void {
    this.files.set(file, content);
  }

  write(): void {
    const { entry } = this;
    const isBuild = existsSync(entry) && readFileSync(entry, "utf8").startsWith(BANNER);
    if (!isBuild && existsSync(this.root) && readdirSync(this.root).length > 0) {
      throw invalidArgument(
        `${displayPath(this.root)} holds other files, which a build would delete. Name an empty or new folder with --out.`,
      );
    }
    rmSync(this.root, { recursive: true, force: true });
    for (const [file, content] of this.files) {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content);
    }
  }
}

/** The specifier with which one file imports another. */
export function specifierFrom(file: string, target: string): string {
  return slashed(relative(dirname(file), target)).replace(/^(?!\.\.\/)/, "./");
}

function slashed(path: string): string {
  return path.replaceAll(sep, "/");
}
