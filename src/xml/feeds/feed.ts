import type { Markup } from "../../output/markup.ts";
import type { XmlBlock } from "../builder/xml-builder.ts";

/**
 * A field that may be `undefined`, or `null` as in a database row.
 *
 * @example
 * const summary: Optional<string> = row.summary;
 */
export type Optional<Value> = Value | null | undefined;

/**
 * A `Date`, milliseconds, a string in ISO 8601 or as in mail, or an object of a date library.
 * A time without a zone is in UTC.
 *
 * @example
 * const updated: FeedDate = "2024-03-05T08:00:00Z";
 */
export type FeedDate = Date | string | number | { toJSON(): unknown };

/**
 * A string is plain text. A rendered partial, or `raw(…)`, is HTML.
 *
 * @example
 * const content: FeedContent = raw("<p>Hello</p>");
 */
export type FeedContent = string | Markup | PromiseLike<Optional<string | Markup>>;

/**
 * A person, or just a name.
 *
 * @example
 * const author: FeedAuthor = { name: "Ann", email: "ann@example.com" };
 */
export type FeedAuthor =
  | string
  | { readonly name: string; readonly email?: Optional<string>; readonly url?: Optional<string | URL> };

/**
 * A category, or just its term. RSS has no label.
 *
 * @example
 * const category: FeedCategory = { term: "tea", label: "Tea" };
 */
export type FeedCategory =
  string | { readonly term: string; readonly scheme?: Optional<string>; readonly label?: Optional<string> };

/**
 * A file that comes with an entry, such as an episode. Its length is in bytes.
 *
 * @example
 * const enclosure: FeedEnclosure = { url: "/1.mp3", type: "audio/mpeg", length: 1024 };
 */
export interface FeedEnclosure {
  readonly url: string | URL;
  readonly type: string;
  readonly length?: Optional<number>;
}

/** What feeds and sitemaps take for extensions. */
export interface Extensible {
  /** Namespaces to declare, by prefix. */
  readonly namespaces?: Readonly<Record<string, string>> | undefined;
  /** Writes more elements, before the entries. */
  readonly extend?: XmlBlock | undefined;
}

/**
 * What an RSS or Atom feed says about itself.
 *
 * @example
 * const feed: Feed = { title: "Notes", link: "https://example.com/", self: "/posts.rss" };
 */
export interface Feed extends Extensible {
  readonly title: string | Markup;
  /** The page that the feed is for. Other URLs may be relative to it. */
  readonly link: string | URL;
  readonly description?: Optional<string | Markup>;
  /** Where the feed itself is served. */
  readonly self?: Optional<string | URL>;
  /** What tells this Atom feed from all others. By default, `self` or `link`. */
  readonly id?: Optional<string>;
  readonly updated?: Optional<FeedDate>;
  readonly author?: Optional<FeedAuthor | readonly FeedAuthor[]>;
  readonly categories?: Optional<readonly FeedCategory[]>;
  readonly language?: Optional<string>;
  readonly copyright?: Optional<string | Markup>;
  readonly image?: Optional<string | URL>;
}

/**
 * An item of an RSS feed or an entry of an Atom feed.
 *
 * @example
 * const entry: FeedEntry = { title: post.title, link: `/posts/${post.id}`, published: post.createdAt };
 */
export interface FeedEntry {
  readonly title?: Optional<string | Markup>;
  readonly link?: Optional<string | URL>;
  /** What a reader knows the entry by, so it must never change. By default, the link. */
  readonly id?: Optional<string | number | bigint>;
  readonly published?: Optional<FeedDate>;
  readonly updated?: Optional<FeedDate>;
  readonly summary?: Optional<FeedContent>;
  readonly content?: Optional<FeedContent>;
  readonly author?: Optional<FeedAuthor | readonly FeedAuthor[]>;
  readonly categories?: Optional<readonly FeedCategory[]>;
  readonly enclosure?: Optional<FeedEnclosure>;
  /** Writes more elements, at the end of the entry. */
  readonly extend?: XmlBlock | undefined;
}

export const FEED_FIELDS =
  "title link description self id updated author categories language copyright image namespaces extend".split(
    " ",
  ) as (keyof Feed)[];

export const ENTRY_FIELDS =
  "title link id published updated summary content author categories enclosure extend".split(
    " ",
  ) as (keyof FeedEntry)[];
