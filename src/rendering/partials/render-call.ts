import { checkOptions, checkString } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { Block, Locals } from "../../handlers/view.ts";
import type { Finder } from "../../lookup/finder.ts";
import type { Template } from "../../lookup/template.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { isAsyncIterable, isIterable, isThenable } from "../../support/guards.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import type { Frame } from "../frame.ts";
import { modelNameOf } from "../records.ts";
import { NO_LOCALS, renderInner } from "../run-template.ts";
import { ITEM_CACHE } from "../settings.ts";
import { renderCollection } from "./collection.ts";
import type { CacheKey, ItemCaching } from "./item-cache.ts";
import { localNameOf, type PartialCall, renderPartial } from "./partial.ts";
import { finderFor } from "./partial-finder.ts";
import { printPartial } from "./print-partial.ts";
import { partialOf } from "./record-partial.ts";
import { isRenderable, renderSelf } from "./renderable.ts";
import { AMONG_LOCALS, slotsOf } from "./slots.ts";

/**
 * The long form of `render` in a template.
 *
 * @example
 * render({ partial: "post", collection: posts, spacerTemplate: "rule" });
 */
export interface PartialOptions<Item = unknown> {
  /** A partial's name, or a record or records that name their own. */
  readonly partial?: string | Iterable<Item> | AsyncIterable<Item> | object;
  /** A whole template, such as `layouts/application`, in place of a partial. */
  readonly template?: string;
  /** A partial to wrap the partial, each item or the block. */
  readonly layout?: string | false | null | undefined;
  readonly locals?: object | undefined;
  readonly object?: unknown;
  /** The name of the local for the object or each item. By default, that of the partial. */
  readonly as?: string | undefined;
  readonly collection?: Collection<Item> | PromiseLike<Collection<Item>>;
  readonly spacerTemplate?: string | undefined;
  readonly formats?: string | readonly string[] | undefined;
  /** The variants to look for, best first, in place of the page's. */
  readonly variants?: string | readonly string[] | undefined;
  /** The locale in which templates are looked up. Helpers such as `t` keep the page's. */
  readonly locale?: string | undefined;
  /** Keeps each item's markup in the fragment cache, under the item itself or the key that a function gives. */
  readonly cached?: boolean | ((item: Item) => CacheKey) | ItemCaching<Item> | undefined;
}

/**
 * The items that a partial is rendered for.
 *
 * @example
 * const posts: Collection<Post> = await loadPosts();
 */
export type Collection<Item> = Iterable<Item> | AsyncIterable<Item> | null | undefined;

const SUBJECTS = ["partial", "template", "layout", "collection"];
const DISTINCT_OPTIONS = [...SUBJECTS, "locals", "object", "as", "spacerTemplate", "formats", "cached"];

/** Many rows have columns with these two names, so they never show that an object holds options. */
const OPTIONS = [...DISTINCT_OPTIONS, "variants", "locale"];

/** Every form of `render` in a template. */
export function renderCall(
  caller: Frame,
  subject: unknown,
  second: unknown,
  third: unknown,
): Rendered | undefined {
  const block = typeof second === "function" ? (second as Block) : blockOf(third);
  const locals = typeof second === "function" ? undefined : second;
  if (typeof subject === "string") {
    const { finder } = caller;
    return renderInner(
      caller,
      finder.partial(subject, caller.template.folder),
      finder,
      localsOf(locals, block),
      block,
    );
  }
  if (typeof subject !== "object" || subject === null) {
    throw invalidArgument(
      `render needs a partial's name, options, a record or records, but got ${describe(subject)}.`,
    );
  }
  if (isRenderable(subject)) {
    if (localsOf(locals, block) === NO_LOCALS) return renderSelf(caller, subject, block);
    throw invalidArgument(
      "An object with renderIn takes no locals or slots. Give them to the object itself.",
    );
  }
  if (!isOptions(subject, caller))
    return renderOptions(caller, { partial: subject, locals: checkLocals(locals) }, block);
  checkOptions(subject, OPTIONS, "render");
  if (locals !== undefined)
    throw invalidArgument("With options, the locals go inside them: render({ partial, locals }).");
  return renderOptions(caller, subject, block);
}

/** `render` in a tag that only prints the result. A partial that is named by a string may print in place. */
export function printCall(
  caller: Frame,
  name: string,
  second: unknown,
  third: unknown,
): Rendered | undefined {
  const block = typeof second === "function" ? (second as Block) : blockOf(third);
  return printPartial(
    caller,
    name,
    localsOf(typeof second === "function" ? undefined : second, block),
    block,
  );
}

/** A row is never taken for options because it has a column named `template` or `layout`. */
function isOptions(subject: object, caller: Frame): boolean {
  if (!isPlainObject(subject) || typeof subject.toPartialPath === "function") return false;
  const keys = Object.keys(subject);
  if (!keys.some((key) => DISTINCT_OPTIONS.includes(key))) return false;
  const onlyOptions =
    keys.every((key) => DISTINCT_OPTIONS.includes(key)) && keys.some((key) => SUBJECTS.includes(key));
  return onlyOptions || modelNameOf(subject, caller.render.settings) === undefined;
}

function renderOptions(
  caller: Frame,
  options: PartialOptions,
  block: Block | undefined,
): Rendered | undefined {
  const { as, spacerTemplate } = options;
  const finder = finderFor(caller, options);
  const locals = localsOf(options.locals, block);
  const find = (name: unknown, what: string): Template =>
    finder.partial(checkString(name, what), caller.template.folder);
  let layout = options.layout
    ? findWrapper(checkString(options.layout, "A layout's name"), caller, finder)
    : undefined;

  let template: Template | undefined;
  if ("template" in options) template = finder.template(checkString(options.template, "A template's name"));
  else if (typeof options.partial === "string") template = find(options.partial, "A partial's name");
  else if (options.partial === undefined && layout && block) [template, layout] = [layout, undefined];

  const call: PartialCall = {
    caller,
    finder,
    template,
    layout,
    spacer: spacerTemplate === undefined ? undefined : find(spacerTemplate, "A spacer's name"),
    locals,
    as: as === undefined ? as : checkLocalName(as),
    block,
    cached: caller.render.settings[ITEM_CACHE]?.readOption(options.cached),
  };
  const records = typeof options.partial === "object" ? options.partial : undefined;
  if ("collection" in options || isIterable(records) || isAsyncIterable(records) || isThenable(records)) {
    if (call.cached && block)
      throw invalidArgument("A cached collection takes no block, since no key can tell what that prints.");
    return renderCollection(call, records ?? options.collection);
  }
  if (call.cached)
    throw invalidArgument("cached: is for a collection. For one partial, write cache(key, () => render(…)).");
  if (records || "object" in options) return renderObject(call, records ?? options.object);
  if (template) return renderPartial(call, template, locals);
  throw invalidArgument("render needs a partial, a template, a collection, or a layout with a block.");
}

function renderObject(call: PartialCall, object: unknown): Rendered {
  const template = call.template ?? partialOf(object, call.caller, call.finder);
  return renderPartial(call, template, { ...call.locals, [call.as ?? localNameOf(template)]: object });
}

/** A partial by this name, else a layout. */
function findWrapper(name: string, { template: { folder } }: Frame, finder: Finder): Template {
  const asLayout = (): Template | undefined =>
    finder.findPage(name.startsWith("layouts/") ? name : `layouts/${name}`);
  return finder.findPartial(name, folder) ?? asLayout() ?? finder.partial(name, folder);
}

/** Text or markup may stand for the block, as it may for any slot. */
function blockOf(content: unknown): Block | undefined {
  if (typeof content === "function") return content as Block;
  return content === undefined || content === null ? undefined : () => content;
}

/** The locals of a call, with those that its block passes as slots. */
function localsOf(given: unknown, block: Block | undefined): Locals {
  const locals = checkLocals(given);
  const slots = slotsOf(block);
  if (!slots || slots === AMONG_LOCALS) return locals;
  return locals === NO_LOCALS ? slots : Object.assign({}, locals, slots);
}

function checkLocals(locals: unknown): Locals {
  if (locals === undefined || locals === null) return NO_LOCALS;
  if (typeof locals === "object" && !Array.isArray(locals)) return locals as Locals;
  throw invalidArgument(
    `Locals must be an object, as in render("card", { post }), but are ${describe(locals)}.`,
  );
}

function checkLocalName(name: unknown): string {
  if (typeof name === "string" && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) && name !== "__proto__")
    return name;
  throw invalidArgument(`as: must be the name of a variable, such as "item", but is ${describe(name)}.`);
}
