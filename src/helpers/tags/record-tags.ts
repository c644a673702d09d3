import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { HTML } from "../../escaping/escaper.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import { checkElementName } from "../../escaping/html/elements.ts";
import { join } from "../../escaping/output.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { stringifyStrictly } from "../../output/stringify.ts";
import { isIterable } from "../../support/guards.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import type { Block, View } from "../view.ts";
import { captured, trailing } from "./arguments.ts";
import { namedElement } from "./content-tag.ts";
import { isSaved, keyOfModel, keyOfRecord, recordId, unnamedRecord } from "./records.ts";

/**
 * Names the model of a record, in place of its class.
 *
 * @example
 * const naming: RecordNaming = { as: "post" };
 */
export interface RecordNaming {
  /** The name of the model, for a row that has no class. */
  readonly as?: string | undefined;
}

/**
 * What a record's id or class starts with, if anything.
 *
 * @example
 * const prefix: DomPrefix = "edit";
 */
export type DomPrefix = string | null | undefined;

/**
 * What follows the records in `contentTagFor` and `divFor`: a prefix, attributes and a block.
 *
 * @example
 * const rest: RecordTagArguments<Post> = ["draft", { class: "wide" }, (post) => post.title];
 */
export type RecordTagArguments<Item> =
  | [block?: Block<[Item]>]
  | [prefixOrAttributes: DomPrefix | (HtmlAttributes & RecordNaming), block?: Block<[Item]>]
  | [prefix: DomPrefix, attributes: HtmlAttributes & RecordNaming, block?: Block<[Item]>];

/**
 * The class of an element that shows a record. It takes a model's class or name too.
 *
 * @example
 * domClass(post, "edit"); // "edit_post"
 */
export function domClass(
  this: View,
  record: object | string,
  prefix?: DomPrefix | RecordNaming,
  options?: RecordNaming,
): string {
  if (isNaming(prefix)) return domClass.call(this, record, undefined, prefix);
  if (options !== undefined) checkOptions(options, ["as"], "domClass");
  return classOf(this, record, prefix, options?.as);
}

/**
 * The id of an element that shows a record.
 *
 * @example
 * domId(post); // "post_7", or "new_post" before it is saved
 * domId(row, "edit", { as: "post" }); // "edit_post_7"
 */
export function domId(
  this: View,
  record: object | string,
  prefix?: DomPrefix | RecordNaming,
  options?: RecordNaming,
): string {
  if (isNaming(prefix)) return domId.call(this, record, undefined, prefix);
  if (options !== undefined) checkOptions(options, ["as"], "domId");
  return idOf(this, record, prefix, options?.as);
}

/**
 * An element for a record, or one for each of several, with its `domId` and `domClass`.
 *
 * @example
 * <%= contentTagFor("li", posts, (post) => { %><%= post.title %><% }) %>
 */
export function contentTagFor<Item extends object>(
  this: View,
  name: string,
  records: Iterable<Item> | Item | null | undefined,
  ...rest: RecordTagArguments<Item>
): Rendered {
  checkElementName(name);
  const { content, attributes: given, block } = trailing("contentTagFor", rest[0], rest[1], rest[2]);
  const { as, ...attributes } = given as HtmlAttributes & RecordNaming;
  const prefix = content as DomPrefix;
  const all = isIterable(records) ? [...records] : records ? [records] : [];
  const elements = (all as Item[]).flatMap((record) => [
    "\n",
    namedElement(name, block && captured(this, block, record), {
      ...attributes,
      class: [classOf(this, record, prefix, as), attributes.class],
      id: attributes.id ?? idOf(this, record, prefix, as),
    }),
  ]);
  return join(elements.slice(1), HTML, "html");
}

/**
 * A `<div>` for a record, or one for each of several, with the record's `domId` and `domClass`.
 *
 * @example
 * <%= divFor(post, { class: "card" }, () => { %><%= post.title %><% }) %>
 */
export function divFor<Item extends object>(
  this: View,
  records: Iterable<Item> | Item | null | undefined,
  ...rest: RecordTagArguments<Item>
): Rendered {
  return (contentTagFor<Item>).call(this, "div", records, ...rest);
}

function isNaming(argument: DomPrefix | RecordNaming): argument is RecordNaming {
  return isPlainObject(argument);
}

function classOf(view: View, record: unknown, prefix: DomPrefix, as: string | undefined): string {
  if (!record)
    throw invalidArgument(`A record is needed for an id or a class, but this is ${describe(record)}.`);
  const name = as ?? (typeof record === "function" ? record.name : record);
  const key = typeof name === "string" ? keyOfModel(name) : keyOfRecord(view, name as object);
  if (key === undefined) throw unnamedRecord(record, '{ as: "post" }');
  return prefix ? `${stringifyStrictly(prefix)}_${key}` : key;
}

function idOf(view: View, record: unknown, prefix: DomPrefix, as: string | undefined): string {
  if (!isSaved(record, view)) return classOf(view, record, prefix || "new", as);
  return `${classOf(view, record, prefix, as)}_${recordId(record, view)}`;
}
