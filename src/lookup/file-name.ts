import type { FormatRegistry } from "./formats.ts";

/** What `name[.locale][.format][+variant]` says about a template. */
export interface TemplateName {
  /** The path from the view folder, with the underscore of a partial: `posts/_post`. */
  readonly path: string;
  /** In lower case. */
  readonly locale: string | undefined;
  readonly format: string | undefined;
  readonly variant: string | undefined;
  /** The locale as it is written. It may be a word of the name instead, as in `sign.in`. */
  readonly word?: string;
  /** What stands for the format, if that is not its name: the `txt` of `robots.txt`. */
  readonly extension?: string;
  /** Whether it is found as a partial without an underscore, as an EJS file is. */
  readonly isAlsoPartial?: boolean;
}

/** Another path that means a template. */
export interface Alias {
  readonly path: string;
  /** It is `undefined` if the part that looks like a locale belongs to this alias's path. */
  readonly locale: string | undefined;
}

/** Parses a path without its handler's suffix. A dot that starts no locale or format is part of the name. */
export function parseName(stem: string, formats: FormatRegistry): TemplateName {
  const slash = stem.lastIndexOf("/") + 1;
  const [, base = "", variant] = /^(.+?)(?:\+([\w-]+))?$/s.exec(stem.slice(slash)) ?? [];
  const segments = base.split(".");
  const take = (test: (segment: string) => boolean): string | undefined =>
    segments.length > 1 && test(segments.at(-1)!) ? segments.pop() : undefined;
  const ending = take((segment) => formats.byExtension(segment) !== undefined);
  const format = ending && formats.byExtension(ending);
  const word = take(isLocale);
  const path = (stem.slice(0, slash) + segments.join(".")).normalize();
  const written = { ...(word && { word }), ...(ending !== format && { extension: ending }) };
  return { path, locale: word && normalizeLocale(word), format, variant, ...written };
}

/** The other paths by which a template can be named: `sign.in` and `robots.txt`, and `_card` for `card.ejs`. */
export function aliasesOf({ path, locale, word, extension, isAlsoPartial }: TemplateName): Alias[] {
  const aliases: Alias[] = [];
  if (word) aliases.push({ path: `${path}.${word}`, locale: undefined });
  if (extension) aliases.push({ path: `${path}.${extension}`, locale });
  if (word && extension) aliases.push({ path: `${path}.${word}.${extension}`, locale: undefined });
  if (!isAlsoPartial || partialPath(path) === path) return aliases;
  const asPartial = [{ path, locale }, ...aliases].map((alias) => ({
    ...alias,
    path: partialPath(alias.path),
  }));
  return [...asPartial, ...aliases];
}

export function normalizeLocale(locale: string): string {
  return locale.toLowerCase().replaceAll("_", "-");
}

function isLocale(segment: string): boolean {
  const language = /^([a-z]{2,3})(?:[-_][A-Za-z0-9]{2,8})*$/.exec(segment)?.[1];
  if (language === undefined) return false;
  // Most words of three letters, such as "min" and "old", are not meant as languages.
  return language.length === 2 || Intl.DateTimeFormat.supportedLocalesOf(language).length > 0;
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function baseOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** `posts/_post` for `posts/post`. */
export function partialPath(name: string): string {
  const base = baseOf(name);
  return base.startsWith("_") ? name : `${name.slice(0, -base.length || undefined)}_${base}`;
}
