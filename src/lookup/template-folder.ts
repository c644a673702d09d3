import { existsSync } from "node:fs";
import { displayPath } from "../errors/source-location.ts";
import { type ListedFile, listFiles } from "./list-files.ts";
import type { Template } from "./template.ts";
import type { Identity, TemplateLoader } from "./template-loader.ts";
import { indexTemplates, type TemplateIndex, type TemplateStore } from "./template-store.ts";

/**
 * Two saves within this time may have the same timestamp, so a file that is newer than this is read
 * again.
 */
const CLOCK_STEP_MS = 2000;

interface Entry {
  readonly template: Template;
  /** A summary of the file's metadata when it was read, or `undefined` if a change might not show in it. */
  readonly stamp: string | undefined;
}

/** The templates in a folder on disk, compiled and held in memory. */
export class TemplateFolder implements TemplateStore {
  readonly root: string;
  index: TemplateIndex = new Map();
  private readonly prefix: string;
  private readonly loader: TemplateLoader;
  private entries = new Map<string, Entry>();
  private scanning: Promise<void> = Promise.resolve();
  private queued: Promise<void> | undefined;

  /** The prefix goes before every path, as `layouts/` does for a layouts folder. */
  constructor(root: string, prefix: string, loader: TemplateLoader) {
    this.root = root;
    this.prefix = prefix;
    this.loader = loader;
  }

  get label(): string {
    return `${displayPath(this.root)}/${existsSync(this.root) ? "" : " (which does not exist)"}`;
  }

  /**
   * A running scan may have passed a file that has changed since, so callers wait for the next scan,
   * which they share.
   */
  refresh(): Promise<void> {
    this.queued ??= this.scanning.then(() => {
      this.queued = undefined;
      const scan = this.scan();
      this.scanning = scan.catch(() => {});
      return scan;
    });
    return this.queued;
  }

  private async scan(): Promise<void> {
    const files = listFiles(this.root).flatMap((file) => {
      const identity = this.loader.identify(this.prefix + file.path);
      return identity ? [{ file, identity }] : [];
    });
    const entries = new Map<string, Entry>();
    let changed = files.length !== this.entries.size;
    for (const { file, identity } of files) {
      const old = this.entries.get(file.file);
      const entry = old?.stamp === stampOf(file) ? old : await this.load(file, identity, old);
      changed ||= entry.template !== old?.template;
      entries.set(file.file, entry);
    }
    this.entries = entries;
    if (!changed) return;
    const templates = [...entries.values()].map(({ template }) => template);
    this.index = indexTemplates(templates, this.loader.handlers);
  }

  private async load(file: ListedFile, identity: Identity, old: Entry | undefined): Promise<Entry> {
    const settled = Date.now() - file.stats.ctimeMs > CLOCK_STEP_MS;
    const template = await this.loader.load(file.file, identity, old?.template);
    // A broken template is compiled again each time, because the fix may be in a module that it imports.
    return { template, stamp: settled && !template.error ? stampOf(file) : undefined };
  }
}

function stampOf({ stats }: ListedFile): string {
  return `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`;
}
