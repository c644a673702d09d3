export type Alphabet = "ASCII" | "beyond Latin-1";

export interface Link {
  url: string;
  label: string;
}

export interface Card {
  id: number;
  url: string;
  title: string;
  author: string;
  date: string;
  summary: string;
  tags: string[];
}

export interface PageData {
  title: string;
  links: Link[];
  cards: Card[];
}

export const ALPHABETS: readonly Alphabet[] = ["ASCII", "beyond Latin-1"];

const WORDS = "river stone market lantern morning paper garden signal winter harbour copper journey".split(
  " ",
);
const WIDE_WORDS = ["東京", "Łódź", "привет", "“quoted”", "naïve—so"];
const SPECIALS = ["R&D", "<b>", '"said"', "it's", "a > b"];

/** Seeded data in which one string in eight needs escaping. It goes through JSON, as a database's would. */
export function pageData(cards: number, alphabet: Alphabet): PageData {
  let state = 1;
  let strings = 0;
  const below = (limit: number): number => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  const pick = (list: readonly string[]): string => list[below(list.length)]!;
  const needsEscaping = (): boolean => ++strings % 8 === 0;
  const text = (length: number): string => {
    const words = Array.from({ length }, () =>
      pick(alphabet !== "ASCII" && below(6) === 0 ? WIDE_WORDS : WORDS),
    );
    if (needsEscaping()) words[below(length)] = pick(SPECIALS);
    return words.join(" ");
  };
  const url = (path: string): string => (needsEscaping() ? `${path}?from=home&page=2` : path);
  const data: PageData = {
    title: text(3),
    links: Array.from({ length: 5 }, (_, at) => ({ url: url(`/section/${at}`), label: text(1) })),
    cards: Array.from({ length: cards }, (_, at) => ({
      id: at + 1,
      url: url(`/posts/${at + 1}`),
      title: text(5),
      author: text(2),
      date: `2024-03-${10 + below(19)}`,
      summary: text(28),
      tags: Array.from({ length: 2 + below(3) }, () => text(1)),
    })),
  };
  return JSON.parse(JSON.stringify(data));
}
