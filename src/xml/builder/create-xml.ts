import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { Output } from "../../escaping/output.ts";
import { Backpressure } from "../../output/backpressure.ts";
import { Delivery } from "../serialize/delivery.ts";
import { Serializer } from "../serialize/serializer.ts";
import { sinkOf } from "../serialize/sink.ts";
import { type Syntax, XML_SYNTAX } from "../serialize/syntax.ts";
import { builderFor, scopeOf } from "./builder.ts";
import { Document } from "./document.ts";
import { RULE_OPTIONS, type RuleOptions, Rules } from "./rules.ts";
import type { Scope } from "./scope.ts";
import type { BuilderMethods, XmlBuilder } from "./xml-builder.ts";

/**
 * Where a document goes as it is written. A function may return a promise to slow `$each` down.
 *
 * @example
 * const target: BuilderTarget = createWriteStream("list.xml");
 */
export type BuilderTarget =
  NodeJS.WritableStream | ((text: string) => unknown) | Pick<BuilderMethods<never>, "$target">;

/**
 * The options of `createXml`.
 *
 * @example
 * createXml({ indent: 2, target: process.stdout, accept: ["list", "item"] });
 */
export interface XmlOptions<Name extends string = string> extends RuleOptions<Name> {
  /** Spaces for each level. By default 0, which also leaves out line breaks. */
  readonly indent?: number | undefined;
  /** The level at which the document starts. */
  readonly margin?: number | undefined;
  /** A stream, a function or another builder to write to. Without one, `$target()` gives the text. */
  readonly target?: BuilderTarget | undefined;
}

/**
 * Makes an XML builder that needs no template.
 *
 * @example
 * const xml = createXml();
 * xml.greeting("Hello", { lang: "en" });
 * xml.$target(); // <greeting lang="en">Hello</greeting>
 */
export function createXml<Name extends string = never>(options: XmlOptions<Name> = {}): XmlBuilder<Name> {
  checkOptions(options, ["indent", "margin", "target", ...RULE_OPTIONS], "createXml");
  return createBuilder(XML_SYNTAX, options);
}

/** With `eager`, a target is given each node at once, and not in large pieces. */
export function createBuilder<Typed>(syntax: Syntax, options: XmlOptions, eager = false): Typed {
  const { indent = 0, margin = 0, target } = options;
  const outer = scopeOf(target);
  if (outer) return joinBuilder(outer, syntax, options);
  const out = new Output();
  const root = new Serializer(out, checkCount(indent, "indent"), checkCount(margin, "margin"));
  const delivery = target === undefined ? undefined : new Delivery(out, sinkOf(target));
  if (delivery) root.onWrite = () => delivery.follow(eager || root.atTop);
  return builderFor(new Document(root, syntax, delivery ?? new Backpressure(false)), Rules.of(options));
}

function joinBuilder<Typed>({ document, rules, prefix }: Scope, syntax: Syntax, options: XmlOptions): Typed {
  if (document.syntax.language !== syntax.language) {
    throw invalidArgument("An XML builder and an HTML builder cannot be each other's target. Use $raw.");
  }
  const { indent } = document.root;
  if (options.margin !== undefined || (options.indent ?? indent) !== indent) {
    throw invalidArgument(
      "A builder that writes to another is indented as that is. Leave out indent and margin.",
    );
  }
  return builderFor(document, Rules.of(options, rules), prefix);
}

function checkCount(value: number, option: string): number {
  if (Number.isInteger(value) && value >= 0) return value;
  throw invalidArgument(`The option ${option} must be a whole number from 0 up, but is ${describe(value)}.`);
}
