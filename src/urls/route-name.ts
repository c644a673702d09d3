import { camelCase, snakeCase } from "../support/inflection.ts";

/** `editAdminLineItem` for `edit`, `/admin` and `line_item`. */
export function routeName(...words: readonly string[]): string {
  const pieces = words.flatMap((word) => snakeCase(word).split(/[^\p{L}\p{N}]+/u));
  return camelCase(pieces.filter(Boolean).join("_"));
}

/** The word for a collection, which must differ from that for one member, even for sheep. */
export function collectionWord(singular: string, plural: string): string {
  return singular === plural ? `${plural}_index` : plural;
}
