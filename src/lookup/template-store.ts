import type { Template } from "./template.ts";

/** Templates by path. Those that share one differ in locale, format, variant or handler. */
export type TemplateIndex = ReadonlyMap<string, readonly Template[]>;

/** One place that has templates. */
export interface TemplateStore {
  /** How an error names this place. */
  readonly label: string;
  /** Replaced, never changed, when a template changes. */
  readonly index: TemplateIndex;
  /** Brings the index up to date. */
  refresh(): Promise<void>;
}

export function indexTemplates(templates: Iterable<Template>): TemplateIndex {
  const index = new Map<string, Template[]>();
  for (const template of templates)
    index.set(template.name.path, [...(index.get(template.name.path) ?? []), template]);
  return index;
}
