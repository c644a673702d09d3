import { pluralize } from "inflection";
import * as words from "./english-words.ts";

/** Gives the other form of a word in small letters, if the rule is about that word. */
type Rule = (word: string) => string | undefined;

const entriesOf = (list: string): string[] => list.trim().split(/\s+/);

/** A rule from pairs of words. The first of a pair starts with `-` if it also matches the end of a longer word. */
function replacing(pairs: readonly (readonly [from: string, to: string])[]): Rule {
  return (word) => {
    const pair = pairs.find(([from]) => (from[0] === "-" ? word.endsWith(from.slice(1)) : word === from));
    return pair && word.slice(0, -pair[0].replace("-", "").length) + pair[1].replace("-", "");
  };
}

function pairsOf(list: string, pluralOf: (singular: string) => string): [string, string][] {
  return entriesOf(list).map((singular) => [singular, pluralOf(singular)]);
}

const PAIRS: readonly [singular: string, plural: string][] = [
  ...entriesOf(words.IRREGULAR).map((entry): [string, string] => {
    const [singular, plural] = entry.split(":") as [string, string];
    return [singular, singular[0] === "-" ? `-${plural}` : plural];
  }),
  ...pairsOf(words.UNCOUNTABLE, (word) => word),
  ...pairsOf(words.LATIN, (word) => word.replace(/um$/, "a")),
  ...pairsOf(words.GREEK, (word) => word.replace(/is$/, "es")),
  ...pairsOf(words.SINGULAR_IN_S, (word) => `${word}es`),
  ...pairsOf(words.O_TAKES_ES, (word) => `${word}es`),
  ...pairsOf(words.ONLY_S, (word) => `${word}s`),
];

const listedPlural = replacing(PAIRS);
const listedSingular = replacing(PAIRS.map(([singular, plural]) => [plural, singular]));
const COUNTABLE = new Set(entriesOf(words.COUNTABLE));

/** The plural of one word in small letters. A word that is plural already stays as it is. */
export function englishPlural(word: string): string {
  const listed = listedPlural(word);
  if (listed !== undefined) return listed;
  if (listedSingular(word) !== undefined || isUncountable(word)) return word;
  if (word.endsWith("sis")) return `${word.slice(0, -2)}es`;
  if (/(?:ss|[xz]|[cs]h)$/.test(word)) return `${word}es`;
  if (/(?:s|men)$/.test(word)) return word;
  if (word.endsWith("man")) return `${word.slice(0, -2)}en`;
  return /(?:[^aeiou]|qu)y$/.test(word) ? `${word.slice(0, -1)}ies` : `${word}s`;
}

/** The singular of one word in small letters. A word that is singular already stays as it is. */
export function englishSingular(word: string): string {
  const listed = listedSingular(word);
  if (listed !== undefined) return listed;
  if (listedPlural(word) !== undefined || /(?:ss|sis)$/.test(word)) return word;
  if (word.endsWith("men")) return `${word.slice(0, -2)}an`;
  if (/(?:ss|x|[tz]z|[cs]h|o)es$/.test(word)) return word.slice(0, -2);
  return word.replace(/(?<=[^aeiou]|qu)ies$/, "y").replace(/s$/, "");
}

/** The package also leaves a word as it is when it mistakes it for a plural, as it does "quota" and "slice". */
function isUncountable(word: string): boolean {
  return !COUNTABLE.has(word) && !/(?:[^s]s|[ti]a|[ml]ice)$/.test(word) && pluralize(word) === word;
}
