import { pluralize, singularize } from "inflection";
import { BoundedMap } from "./bounded-map.ts";
import { englishPlural, englishSingular } from "./english.ts";
import { entryOf } from "./entry-of.ts";

/** A word starts at a capital after a small letter or a digit, and at the last capital of `HTMLPage`. */
const WORD_START = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;

/**
 * An app's own nouns, for the names of routes and partials and for `pluralize`.
 *
 * @example
 * const inflections: Inflections = { irregular: { schema: "schemata" }, uncountable: ["staff"] };
 */
export interface Inflections {
  /** Plurals by their singular. */
  readonly irregular?: Readonly<Record<string, string>> | undefined;
  /** Nouns whose plural is the same as their singular. */
  readonly uncountable?: readonly string[] | undefined;
}

/** The singular and plural of a model's name, in snake case. */
export interface ModelWords {
  readonly singular: string;
  readonly plural: string;
}

/** `line_item` for `LineItem` or `lineItem`. Dashes and spaces stay. */
export function underscore(name: string): string {
  return name.replace(WORD_START, "_").toLowerCase();
}

/** `line_item` for `LineItem`, `lineItem` or `line-item`. */
export function snakeCase(name: string): string {
  return underscore(name.replace(/[-\s]+/g, "_"));
}

/** `lineItem` for `line_item` or `line-item`. */
export function camelCase(name: string): string {
  return name.replace(/(?<=.)[-_\s]+(.)/gu, (_match, letter: string) => letter.toUpperCase());
}

export function capitalize(text: string): string {
  return text.replace(/^./u, (letter) => letter.toUpperCase());
}

/** Changes the number of the last word of a name or a phrase. The rules are slow to try, so results are cached. */
export class Inflector {
  private readonly toPlural: (text: string) => string;
  private readonly toSingular: (text: string) => string;
  private readonly plurals = new BoundedMap<string>();
  private readonly singulars = new BoundedMap<string>();
  private readonly models = new BoundedMap<ModelWords>();

  constructor(toPlural: (text: string) => string, toSingular: (text: string) => string) {
    this.toPlural = toPlural;
    this.toSingular = toSingular;
  }

  plural(text: string): string {
    return this.plurals.get(text) ?? this.plurals.remember(text, this.toPlural(text));
  }

  singular(text: string): string {
    return this.singulars.get(text) ?? this.singulars.remember(text, this.toSingular(text));
  }

  modelWords(name: string): ModelWords {
    const known = this.models.get(name);
    if (known) return known;
    const singular = snakeCase(name);
    return this.models.remember(name, { singular, plural: this.plural(singular) });
  }
}

const ENGLISH = new Inflector(changing(englishPlural, []), changing(englishSingular, []));

/** The rules of version 0.1, which make "sho" of "shoes". Apps may have routes and folders with those names. */
export const RELEASED_INFLECTOR = new Inflector(
  (name) => name.replace(/[^_/]+$/, (word) => pluralize(word)),
  (name) => name.replace(/[^_/]+$/, (word) => singularize(word)),
);

const inflectors = new WeakMap<Inflections, Inflector>();

export function inflectorOf(inflections: Inflections | undefined): Inflector {
  if (!inflections) return ENGLISH;
  return entryOf(inflectors, inflections, () => {
    const { irregular = {}, uncountable = [] } = inflections;
    const pairs = [...Object.entries(irregular), ...[uncountable].flat().map((word) => [word, word])]
      .map((pair) => pair.map((word) => snakeCase(String(word))) as Pair)
      .sort(([a], [b]) => b.length - a.length);
    const reversed = pairs.map(([singular, plural]): Pair => [plural, singular]);
    return new Inflector(changing(englishPlural, pairs), changing(englishSingular, reversed));
  });
}

export function pluralOf(text: string): string {
  return ENGLISH.plural(text);
}

export function singularOf(text: string): string {
  return ENGLISH.singular(text);
}

type Pair = [from: string, to: string];

/** Applies the app's own pairs to the last words of some text, else a rule to the last word. */
function changing(rule: (word: string) => string, own: readonly Pair[]): (text: string) => string {
  const pairs = [...own, ...own.map(([, to]): Pair => [to, to])];
  return (text) => {
    const spelled = text.toLowerCase().replace(/[-\s]/g, "_");
    const startsWord = (at: number): boolean => at === 0 || /[_/]/.test(spelled.charAt(at - 1));
    const pair = pairs.find(([from]) => spelled.endsWith(from) && startsWord(spelled.length - from.length));
    if (pair) return withEnding(text, ...pair);
    const word = /[^_/]*$/.exec(spelled.slice(-60))![0];
    return word === "" ? text : withEnding(text, word, rule(word));
  };
}

/** Replaces only the letters that differ, so that the rest keep their case. */
function withEnding(text: string, from: string, to: string): string {
  let same = 0;
  while (same < from.length && from[same] === to[same]) same++;
  const start = text.length - from.length + same;
  const ending = to.slice(same).replaceAll("_", text.includes(" ") ? " " : "_");
  return (
    text.slice(0, start) + (same === 0 && /\p{Lu}/u.test(text.charAt(start)) ? capitalize(ending) : ending)
  );
}
