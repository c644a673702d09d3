import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { isAsyncFunction } from "../builder/document.ts";
import type { XmlBuilder } from "../builder/xml-builder.ts";

/**
 * Writes more inside the element of a record.
 *
 * @example
 * const stamp: ToXmlProc = (xml) => xml.exported(new Date());
 */
// A method's parameters are compared both ways, which lets a proc name the type of its record.
export type ToXmlProc = { write(xml: XmlBuilder, record: unknown): unknown }["write"];

/**
 * Which parts of a record `toXml` writes. For an array, these apply to each item.
 *
 * @example
 * const clients: ToXmlSelection = { only: ["id", "name"] };
 */
export interface ToXmlSelection {
  readonly only?: string | readonly string[] | undefined;
  /** It also reaches the nested objects that `include` does not name. */
  readonly except?: string | readonly string[] | undefined;
  /** Methods and getters whose values are written too. */
  readonly methods?: string | readonly string[] | undefined;
  /** Related records to write too, each with a selection of its own if need be. */
  readonly include?: ToXmlInclude | readonly ToXmlInclude[] | undefined;
  /** Functions that write more at the end of the record's element. */
  readonly procs?: readonly ToXmlProc[] | undefined;
}

/**
 * An association that `toXml` writes: its name, or names with what to write of each.
 *
 * @example
 * const include: ToXmlInclude = { clients: { only: "name" } };
 */
export type ToXmlInclude = string | Readonly<Record<string, ToXmlSelection>>;

/**
 * The options of `toXml`, and what an object's own `toXml` method is given.
 *
 * @example
 * toXml(firm, { except: "secret", include: { clients: { only: ["id", "name"] } } });
 */
export interface ToXmlOptions extends ToXmlSelection {
  /** By default the name of the value's class, else `hash`, or `objects` for an array. */
  readonly root?: string | undefined;
  /** The name of an array's items. By default, the singular of the root. */
  readonly children?: string | undefined;
  /** Spaces for each level. By default 2. */
  readonly indent?: number | undefined;
  readonly skipInstruct?: boolean | undefined;
  readonly skipTypes?: boolean | undefined;
  /** Whether `authorName` and `author_name` become `author-name`. By default they do. */
  readonly dasherize?: boolean | undefined;
  /** `true` gives `AuthorName`, and `"lower"` gives `authorName`. */
  readonly camelize?: boolean | "lower" | undefined;
  /** A builder to write to, in place of giving a string. */
  readonly builder?: XmlBuilder | undefined;
}

/** A selection that has been checked, with each part in one shape. */
export interface Selection {
  readonly given: ToXmlSelection;
  readonly only: readonly string[] | undefined;
  readonly except: readonly string[];
  readonly methods: readonly string[];
  readonly include: ReadonlyMap<string, Selection>;
  readonly procs: readonly ToXmlProc[];
}

const SELECTING = ["only", "except", "methods", "include", "procs"];
const SHAPING = ["root", "children", "indent", "skipInstruct", "skipTypes", "dasherize", "camelize"];

export function checkToXmlOptions(options: ToXmlOptions, block: unknown): void {
  if (block !== undefined && !isPlainFunction(block)) {
    throw invalidArgument(
      `The block of toXml must be a function that is not async, but is ${describe(block)}.`,
    );
  }
  checkOptions(options, [...SHAPING, ...SELECTING, "builder"], "toXml");
  if (![undefined, true, false, "lower"].includes(options.camelize)) {
    throw wrongOption("camelize", 'true, false or "lower"', options.camelize);
  }
  for (const name of ["root", "children"] as const) {
    if (typeof (options[name] ?? "") !== "string") throw wrongOption(name, "a name", options[name]);
  }
}

export function selectionOf({ only, except, methods, include, procs = [] }: ToXmlSelection): Selection {
  if (!Array.isArray(procs) || !procs.every(isPlainFunction)) {
    throw wrongOption("procs", "an array of functions, which cannot be async", procs);
  }
  return {
    given: { only, except, methods, include, procs },
    only: only === undefined ? undefined : namesOf("only", only),
    except: namesOf("except", except ?? []),
    methods: namesOf("methods", methods ?? []),
    include: new Map([include ?? []].flat().flatMap(inclusionsOf)),
    procs,
  };
}

function inclusionsOf(included: ToXmlInclude): [string, Selection][] {
  if (typeof included === "string") return [[included, selectionOf({})]];
  if (!isPlainObject(included)) throw wrongOption("include", "names, or options by name", included);
  return Object.entries(included).map(([name, selection]) => {
    checkOptions(selection, SELECTING, `toXml's include of ${describe(name)}`);
    return [name, selectionOf(selection)];
  });
}

function isPlainFunction(value: unknown): boolean {
  return typeof value === "function" && !isAsyncFunction(value);
}

function namesOf(option: string, value: string | readonly string[]): readonly string[] {
  const names = [value].flat();
  if (names.every((name) => typeof name === "string")) return names;
  throw wrongOption(option, "a name or an array of names", value);
}

function wrongOption(name: string, expected: string, value: unknown): Error {
  return invalidArgument(`The option ${name} of toXml must be ${expected}, but is ${describe(value)}.`);
}
