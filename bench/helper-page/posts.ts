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

const FIELDS = {
  lines:
    "title subtitle slug author editor series source street city region country phone website keywords".split(
      " ",
    ),
  numbers: ["price", "stock", "pages", "weight"],
  texts: ["summary", "body", "notes"],
  choices: ["status", "stage", "review", "visibility"],
  flags: ["featured", "pinned", "locked", "listed", "sponsored"],
};
const CHOICES = ["draft", "waiting", "approved", "published", "archived"];

/** The names of 30 fields by their kind, and a record that has a value for each. */
export function formData(posts: readonly Post[]): object {
  const values = [
    ...FIELDS.lines.map((name, at) => [name, posts[at]!.title]),
    ...FIELDS.numbers.map((name, at) => [name, posts[at]!.price]),
    ...FIELDS.texts.map((name, at) => [name, posts[at]!.summary]),
    ...FIELDS.choices.map((name, at) => [name, CHOICES[at]]),
    ...FIELDS.flags.map((name, at) => [name, at % 2 === 0]),
  ];
  const post = Object.assign(new Post(), { id: 7 }, Object.fromEntries(values));
  return { post, fields: FIELDS, choices: CHOICES };
}
