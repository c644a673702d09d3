import { escapeHtml } from "../../escaping/escape.ts";
import { XML } from "../../escaping/escaper.ts";
import { decodeReferences } from "../../escaping/html/references.ts";
import { isWritten, plainText } from "../../escaping/html/trust.ts";
import type { Markup } from "../../output/markup.ts";
import { isThenable } from "../../support/guards.ts";
import type { Feed, FeedEntry } from "./feed.ts";
import type { Fields } from "./fields.ts";

const TAG = /<\/?[a-z!][^<>]*>/gi;

export type Described = Fields<Pick<Feed & FeedEntry, "author" | "categories">>;

interface Author {
  readonly name: string;
  readonly email: string | undefined;
  readonly url: string | undefined;
}

interface Category {
  readonly term: string;
  readonly scheme: string | undefined;
  readonly label: string | undefined;
}

interface Enclosure {
  readonly url: string;
  readonly type: string;
  readonly length: number | undefined;
}

export function authorsOf(owner: Described, base: string): Author[] {
  return listOf(owner.values.author).map((given) => {
    const author = owner.part("author", typeof given === "string" ? { name: given } : given, [
      "name",
      "email",
      "url",
    ]);
    const name = author.text("name") ?? author.lacks("a name");
    return { name, email: author.text("email"), url: author.url("url", base) };
  });
}

export function categoriesOf(owner: Described): Category[] {
  return listOf(owner.values.categories).map((given) => {
    const category = owner.part("category", typeof given === "string" ? { term: given } : given, [
      "term",
      "scheme",
      "label",
    ]);
    const term = category.text("term") ?? category.lacks("a term");
    return { term, scheme: category.text("scheme"), label: category.text("label") };
  });
}

export function enclosureOf(entry: Fields<FeedEntry>, base: string): Enclosure | undefined {
  if (!entry.values.enclosure) return undefined;
  const enclosure = entry.part("enclosure", entry.values.enclosure, ["url", "type", "length"]);
  const length = enclosure.text("length");
  if (length !== undefined && !/^\d+$/.test(length)) throw enclosure.wrong("length", "a number of bytes");
  return {
    url: enclosure.url("url", base) ?? enclosure.lacks("a url"),
    type: enclosure.text("type") ?? enclosure.lacks('a type, such as "audio/mpeg"'),
    length: length === undefined ? undefined : Number(length),
  };
}

/** Content as the source of HTML, for an element that readers take as HTML. */
export function htmlOf<Shape extends object>(
  owner: Fields<Shape>,
  name: keyof Shape & string,
): string | PromiseLike<string> {
  const value: unknown = owner.values[name];
  if (isThenable(value)) return value.then(toHtml);
  return isHtml(value) ? value.text : escapeHtml(owner.text(name) ?? "");
}

function toHtml(value: unknown): string {
  return isHtml(value) ? value.text : escapeHtml(plainText(value));
}

/** A field for an element that holds only plain text. Of markup, that is the text without its tags. */
export function plainTextOf<Shape extends object>(
  owner: Fields<Shape>,
  name: keyof Shape & string,
): string | undefined {
  const value: unknown = owner.values[name];
  if (!isHtml(value)) return owner.text(name);
  return decodeReferences(value.text.replace(TAG, "").replaceAll("&nbsp;", "\u00a0")).trim();
}

/** Whether a value is HTML. The output of a template in any other language is text. */
export function isHtml(value: unknown): value is Markup {
  return isWritten(value) && XML.trusts(value.kind);
}

function listOf<Item>(items: Item | readonly Item[] | null | undefined): Item[] {
  return ([items].flat() as Item[]).filter((item) => item !== null && item !== undefined && item !== "");
}
