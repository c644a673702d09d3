import { type Alphabet, pageData } from "../data.ts";

/** A record as an ORM gives it: an instance of a class. */
export class Post {
  declare id: number;
  declare title: string;
  declare author: string;
  declare summary: string;
  declare publishedAt: Date;
  declare price: number;
  declare comments: number;
}

/** Seeded posts. No two have the same day or price. */
export function postsOf(count: number, alphabet: Alphabet): Post[] {
  return pageData(count, alphabet).cards.map(({ id, title, author, summary }) =>
    Object.assign(new Post(), {
      id,
      title,
      author,
      summary,
      publishedAt: new Date(Date.UTC(2024, 0, 1) + id * 271_733_000),
      price: ((id * 48_271) % 250_000) / 100,
      comments: (id * 7) % 23,
    }),
  );
}
