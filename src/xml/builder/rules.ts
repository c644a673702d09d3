import { describe } from "../../errors/describe.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import type { XmlAttributes } from "../serialize/attributes.ts";
import { invalidMarkup } from "../serialize/names.ts";
import type { Serializer } from "../serialize/serializer.ts";

/**
 * The options that shape a builder's vocabulary.
 *
 * @example
 * const rules: RuleOptions = { alias: { entry: "item" } };
 */
export interface RuleOptions<Name extends string = string> {
  /** The only element names allowed, as they are written: after `alias`, and with their prefix. */
  readonly accept?: readonly Name[] | undefined;
  /** Other names for elements and attributes, such as `{ creator: "dc:creator" }`. */
  readonly alias?: Readonly<Record<string, string>> | undefined;
  /** The children that an element may have. One that is not listed may have any. */
  readonly contentModel?: Readonly<Record<string, readonly string[]>> | undefined;
}

export const RULE_OPTIONS = ["accept", "alias", "contentModel"];

/** The vocabulary of a builder. When it writes to another builder, the rules of both apply. */
export class Rules {
  private readonly accepted: ReadonlySet<string> | undefined;
  private readonly aliases: ReadonlyMap<string, string>;
  private readonly children: ReadonlyMap<string, ReadonlySet<string>>;
  private readonly outer: Rules | undefined;

  private constructor({ accept, alias = {}, contentModel = {} }: RuleOptions, outer: Rules | undefined) {
    this.accepted = accept === undefined ? undefined : namesOf(accept, "accept");
    this.aliases = mapOf(alias, "alias", nameOf);
    this.children = mapOf(contentModel, "contentModel", namesOf);
    this.outer = outer;
  }

  static of(options: RuleOptions, outer?: Rules): Rules | undefined {
    const given = options.accept ?? options.alias ?? options.contentModel;
    return given === undefined ? outer : new Rules(options, outer);
  }

  resolve(name: string): string {
    const resolved = this.aliases.get(name) ?? name;
    return this.outer ? this.outer.resolve(resolved) : resolved;
  }

  resolveAttributes(attributes: XmlAttributes, element: string, serializer: Serializer): XmlAttributes {
    const resolved: Record<string, unknown> = Object.create(null);
    for (const [given, value] of Object.entries(attributes)) {
      if (value === null || value === undefined) continue;
      const name = this.resolve(given);
      if (name in resolved) {
        throw invalidMarkup(
          `${serializer.pathTo(element)} gets the attribute ${name} twice, once by an alias.`,
        );
      }
      resolved[name] = value;
    }
    return resolved;
  }

  check(name: string, serializer: Serializer): void {
    if (this.accepted && !this.accepted.has(name)) {
      throw refusal(name, serializer, "this builder accepts", this.accepted);
    }
    const parent = serializer.parent?.name;
    const allowed = parent === undefined ? undefined : this.children.get(parent);
    if (allowed && !allowed.has(name)) throw refusal(name, serializer, `<${parent}> may hold`, allowed);
    this.outer?.check(name, serializer);
  }
}

function refusal(name: string, serializer: Serializer, subject: string, allowed: ReadonlySet<string>): Error {
  const names = [...allowed];
  const listed = names.slice(0, 20).join(", ") + (names.length > 20 ? ", …" : "");
  const rule = `${subject} ${listed ? `only ${listed}` : "no elements"}`;
  return invalidMarkup(
    `<${name}> is not allowed at ${serializer.pathTo(name)}: ${rule}.${didYouMean(name, names)}`,
  );
}

function mapOf<Value>(
  table: unknown,
  option: string,
  convert: (value: unknown, option: string) => Value,
): Map<string, Value> {
  if (!isPlainObject(table)) throw wrongOption(option, "an object", table);
  return new Map(Object.entries(table).map(([key, value]) => [key, convert(value, `${option}.${key}`)]));
}

function namesOf(names: unknown, option: string): Set<string> {
  if (Array.isArray(names) && names.every((name) => typeof name === "string")) return new Set(names);
  throw wrongOption(option, "an array of names", names);
}

function nameOf(name: unknown, option: string): string {
  if (typeof name === "string") return name;
  throw wrongOption(option, "a name", name);
}

function wrongOption(option: string, expected: string, value: unknown): Error {
  return invalidArgument(`The option ${option} must be ${expected}, but is ${describe(value)}.`);
}
