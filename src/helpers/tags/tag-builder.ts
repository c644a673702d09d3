import { invalidArgument } from "../../errors/view-error.ts";
import { dasherize, serializeHtmlAttributes } from "../../escaping/html/attributes.ts";
import {
  checkElementName,
  type HtmlName,
  VOID_ELEMENTS,
  type VoidElementName,
} from "../../escaping/html/elements.ts";
import { AttributeList } from "../../escaping/html/names.ts";
import { Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import type { Block, View } from "../view.ts";
import { attributesOf, type OptionalAttributes, trailing } from "./arguments.ts";
import { contentOrBlock, namedElement } from "./content-tag.ts";
import { voidElement } from "./element.ts";
import { mergeAttributes } from "./merge-attributes.ts";

/**
 * A method of `tag` that writes an element with content.
 *
 * @example
 * const heading: ElementMethod = main ? view.tag.h1 : view.tag.h2;
 */
export interface ElementMethod {
  (attributes: OptionalAttributes, block: Block<[]>): Rendered;
  (content?: unknown, attributes?: OptionalAttributes): Rendered;
}

interface TagFunction {
  /** An empty element, as in `<br />`. With `open`, it has no slash. */
  (name: string, attributes?: OptionalAttributes, open?: boolean): Markup;
  /**
   * Attributes alone, to stand in a tag that the template writes. Of several sets, the classes join,
   * `data`, `aria` and `hx` merge, and otherwise the last wins.
   */
  attributes(...sets: OptionalAttributes[]): Markup;
}

/**
 * The type of `tag`, which has a method for every element.
 *
 * @example
 * const badge = (tag: TagBuilder, text: string) => tag.span(text, { class: "badge" });
 */
export type TagBuilder = TagFunction & {
  readonly [Name in VoidElementName]: (attributes?: OptionalAttributes) => Markup;
} & { readonly [Name in ContentElementName]: ElementMethod } & { readonly [name: string]: ElementMethod };

const VIEW = Symbol("view");
const TAG = Symbol("tag");
const MOST_METHODS = 1000;

/** JavaScript itself reads these properties of an object, so they cannot be the names of elements. */
const NOT_ELEMENTS = new Set(["then", "toJSON"]);

let methodCount = 0;

/** A method is made at its first use and then found on this prototype, ahead of the Proxy. */
const methods: object = Object.create(
  new Proxy(Function.prototype, {
    get(target, key, receiver) {
      if (typeof key !== "string" || key in target || NOT_ELEMENTS.has(key)) {
        return Reflect.get(target, key, receiver);
      }
      const value = elementMethod(checkElementName(elementNameOf(key)), `tag.${key}`);
      if (methodCount++ < MOST_METHODS) Object.defineProperty(methods, key, { value });
      return value;
    },
  }),
  { attributes: { value: attributeList } },
);

/** The `tag` of a view, which is created on first use. */
export function tagBuilderOf(view: View & { [TAG]?: TagBuilder }): TagBuilder {
  if (view[TAG]) return view[TAG];
  const tag = (name: string, attributes?: unknown, open?: boolean): Markup =>
    emptyTag(name, attributes, open);
  tag[VIEW] = view;
  view[TAG] = Object.setPrototypeOf(tag, methods) as TagBuilder;
  return view[TAG];
}

function emptyTag(name: string, given: unknown, open = false): Markup {
  const attributes = attributesOf(given, "tag");
  checkElementName(name);
  if (!open) return voidElement(name, attributes);
  return new Markup(`<${name}${serializeHtmlAttributes(name, attributes)}>`, "html");
}

function attributeList(...sets: unknown[]): Markup {
  const attributes = mergeAttributes(sets.map((set) => attributesOf(set, "tag.attributes")));
  return new AttributeList(serializeHtmlAttributes("", attributes).slice(1), "html");
}

function elementMethod(name: string, helper: string): unknown {
  const isVoid = VOID_ELEMENTS.has(name);
  const closesItself = SELF_CLOSING_ELEMENTS.has(name);
  return function (
    this: { [VIEW]: View } | undefined,
    first: unknown,
    second: unknown,
    third: unknown,
  ): Rendered {
    const { content, attributes, block } = trailing(helper, first, second, third);
    const isEmpty = block === undefined && (content === undefined || content === null);
    if (isEmpty && (isVoid || closesItself)) return emptyTag(name, attributes, isVoid);
    if (isVoid) throw invalidArgument(`<${name}> cannot have content. Give ${helper} attributes only.`);
    return namedElement(name, contentOrBlock(this?.[VIEW] as View, name, content, block), attributes);
  };
}

// biome-ignore format: one name a line would fill pages
const SVG_SHAPES = [
  "animate", "animateMotion", "animateTransform", "circle", "ellipse", "line", "path", "polygon", "polyline",
  "rect", "set", "stop", "use", "view",
] as const;

/** The SVG elements that close themselves when they have no content. */
const SELF_CLOSING_ELEMENTS: ReadonlySet<string> = new Set(SVG_SHAPES);

/** The elements are named one by one, so that they need no `!` under `noUncheckedIndexedAccess`. */
// biome-ignore format: one name a line would fill pages
type ContentElementName =
  | HtmlName | (typeof SVG_SHAPES)[number] | "clipPath" | "defs" | "desc" | "foreignObject" | "g"
  | "linearGradient" | "mask" | "pattern" | "radialGradient" | "symbol" | "text" | "tspan";

const SVG_CAMEL_CASE =
  /^(?:animate(?:Motion|Transform)|(?:clip|text)Path|foreignObject|(?:linear|radial)Gradient|fe[A-Z][A-Za-z]+)$/;

/** `turbo-frame` for `tag.turboFrame`. SVG has names of its own in camel case, which stay. */
function elementNameOf(method: string): string {
  return SVG_CAMEL_CASE.test(method) ? method : dasherize(method);
}
