import { basename } from "node:path";
import type { HandlerRegistry } from "../handlers/registry.ts";
import { entryOf } from "../support/entry-of.ts";
import type { Template } from "./template.ts";

/** Templates by path. Those that share one differ in locale, format, variant or handler. */
export type TemplateIndex = ReadonlyMap<string, readonly Template[]>;

/** A source of templates, such as a folder or a precompiled build. */
export interface TemplateStore {
  /** The name of this store in error messages. */
  readonly label: string;
  /** The folder, if the store has one, and what goes before the paths of its files. */
  readonly root?: string;
  readonly prefix?: string;
  /** The text of the files that no handler takes, by absolute path, if the store holds them. */
  readonly otherFiles?: ReadonlyMap<string, string>;
  /** Replaced, never changed, when a template changes. */
  readonly index: TemplateIndex;
  /** Whether it stands before the folders of the app, as a theme or an inner scope does. */
  isOverlay?: boolean;
  /** Brings the index up to date. */
  refresh(): Promise<void>;
}

/** Of two files that differ only in their handlers, the one whose handler was registered first wins. */
export function indexTemplates(templates: readonly Template[], handlers: HandlerRegistry): TemplateIndex {
  const { suffixes } = handlers;
  const ranked = templates.map((template) => ({
    template,
    rank: suffixes.indexOf(handlers.match(basename(template.source.file))?.suffix ?? ""),
  }));
  const index = new Map<string, Template[]>();
  for (const { template } of ranked.sort((a, b) => a.rank - b.rank))
    entryOf(index, template.name.path, () => []).push(template);
  return index;
}
