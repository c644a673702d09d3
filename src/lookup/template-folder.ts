import { existsSync, type Stats } from "node:fs";
import { displayPath } from "../errors/source-location.ts";
import { FolderListing } from "./folder-listing.ts";
import { isSameFile, isSettled, type ListedFile } from "./list-files.ts";
import type { Template } from "./template.ts";
import type { Identity, TemplateLoader } from "./template-loader.ts";
import { indexTemplates, type TemplateIndex, type TemplateStore } from "./template-store.ts";

/** A folder with fewer templates is listed so quickly that watchers are not worth their cost. */
const FEWEST_WATCHED = 100;

interface Entry {
  readonly template: Template;
  readonly identity: Identity;
  /** The file's metadata when it was read, or `undefined` if a change might not show in it. */
  readonly stats: Stats | undefined;
}

/** The templates in a folder on disk, compiled and held in memory. */
export class TemplateFolder implements TemplateStore {
  readonly root: string;
  index: TemplateIndex = new Map();
  /** Whether it is refreshed before each render, which makes it worth watching. */
  reloads = false;
  readonly prefix: string;
  private readonly loader: TemplateLoader;
  private listing: FolderListing | undefined;
  private hasBroken = false;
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
    let { listing } = this;
    if (await listing?.isCurrent()) {
      if (!this.hasBroken) return;
    } else {
      listing?.close();
      listing = new FolderListing(this.root, this.reloads && this.entries.size >= FEWEST_WATCHED);
    }
    // A scan that fails must not leave a listing that passes for current.
    this.listing = undefined;
    await this.update(listing!.files);
    this.listing = listing;
  }

  private async update(files: readonly ListedFile[]): Promise<void> {
    const entries = new Map<string, Entry>();
    let changed = false;
    for (const file of files) {
      const old = this.entries.get(file.file);
      const identity = old?.identity ?? this.loader.identify(this.prefix + file.path);
      if (!identity) continue;
      const entry = old && isSameFile(old.stats, file.stats) ? old : await this.load(file, identity, old);
      changed ||= entry.template !== old?.template;
      entries.set(file.file, entry);
    }
    changed ||= entries.size !== this.entries.size;
    this.entries = entries;
    if (!changed) return;
    const templates = [...entries.values()].map(({ template }) => template);
    this.hasBroken = templates.some(({ error }) => error);
    this.index = indexTemplates(templates, this.loader.handlers);
  }

  private async load(
    { file, stats }: ListedFile,
    identity: Identity,
    old: Entry | undefined,
  ): Promise<Entry> {
    const settled = isSettled(stats);
    const template = await this.loader.load(file, identity, old?.template);
    // A broken template is compiled again each time, because the fix may be in a module that it imports.
    return { template, identity, stats: settled && !template.error ? stats : undefined };
  }
}
