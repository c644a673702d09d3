// What a Pug app would write in place of the helpers. Each does only what this page needs.
import type { Post } from "./posts.ts";

const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const dollars = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });
const pad = (number: number): string => String(number).padStart(2, "0");

export const PLAIN_FUNCTIONS = {
  postPath: (post: Post): string => `/posts/${post.id}`,
  isoTime: (time: Date): string => `${time.toISOString().slice(0, 19)}Z`,
  longTime: (time: Date): string =>
    `${MONTHS[time.getUTCMonth()]} ${pad(time.getUTCDate())}, ${time.getUTCFullYear()} ` +
    `${pad(time.getUTCHours())}:${pad(time.getUTCMinutes())}`,
  currency: (amount: number): string => dollars.format(amount),
  truncate: (text: string, length: number): string =>
    text.length > length ? `${text.slice(0, length - 3)}...` : text,
  capitalize: (word: string): string => word.charAt(0).toUpperCase() + word.slice(1),
  pluralize: (count: number, noun: string): string => `${count} ${count === 1 ? noun : `${noun}s`}`,
};
