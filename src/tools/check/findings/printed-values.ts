import type { Node } from "oxc-parser";
import { nameOf } from "../../../compiler/erb/context/block-use.ts";
import { BooleanAttributes } from "../../../compiler/erb/context/boolean-attributes.ts";
import { ContextAnalysis } from "../../../compiler/erb/context/context-analysis.ts";
import { textWithin } from "../../../compiler/erb/context/html-state.ts";
import { knownValueOf } from "../../../compiler/erb/context/known-values.ts";
import { resolveTag } from "../../../compiler/erb/context/resolve-tag.ts";
import type { ParsedTemplate } from "../../../compiler/erb/parse/parse.ts";
import { unwrap } from "../../../compiler/syntax/walk.ts";
import { TemplateError } from "../../../errors/template-error.ts";
import type { RuleName } from "../../../escaping/html/rules.ts";
import { entryOf } from "../../../support/entry-of.ts";
import type { Problem } from "../problem.ts";
import type { TemplateCode } from "../template-code.ts";
import type { VirtualModule } from "../virtual/virtual-module.ts";

/** The rules that print a value as its text. The others print it as JSON, or as attributes. */
const AS_TEXT = /^(?:html|comment-end|document|url-.*|css-.*|js-(?:markup-)?(?:string|template))$/;
const SCRIPT_CODE = /^js-(?:statements|expression|data)$/;
const IN_SCRIPT = /^js(?:on)?-/;
const TEXT_LANGUAGES = /^(?:text|xml|csv|ics|css)$/;

/** Where an output tag stands. */
interface Place {
  readonly rule: RuleName;
  /** Whether it is between HTML tags, where markup would make elements. */
  readonly isInText: boolean;
}

const placesByCode = new WeakMap<TemplateCode, ReadonlyMap<Node, Place>>();

/** Turns what tsc says of a printed value's type into a warning, if the value prints badly where it stands. */
export function explainPrinted(virtual: VirtualModule, statement: Node, message: string): Problem[] {
  const kind = /^Property 'printed' does not exist on type 'Prints(\w+)'\./.exec(message)?.[1];
  if (kind === undefined) return [];
  const { code } = virtual;
  const value = code.erb!.prints.get(statement)!.value!;
  const rule = placesOf(code).get(statement)?.rule;
  if (!(rule ? AS_TEXT.test(rule) : TEXT_LANGUAGES.test(code.template.source.language))) return [];
  if (kind === "Object") {
    const advice = "Print one of its fields, or pass it to render.";
    return [virtual.warningAt(value, `This object has no text, and prints as [object Object]. ${advice}`)];
  }
  if (!hasAnd(value)) return [];
  const printed = kind === "False" ? "false" : "0";
  const advice = 'Write condition ? value : "" instead.';
  return [virtual.warningAt(value, `This prints "${printed}" when the condition fails. ${advice}`)];
}

function hasAnd(node: Node): boolean {
  const value = unwrap(node);
  if (value.type === "ConditionalExpression") return hasAnd(value.consequent) || hasAnd(value.alternate);
  return value.type === "LogicalExpression" && (value.operator === "&&" || hasAnd(value.right));
}

/** Warns of `JSON.stringify` in a script, where its result is either encoded twice or not escaped at all. */
export function findStringifiedValues(virtual: VirtualModule): Problem[] {
  const { erb } = virtual.code;
  if (!erb?.skeleton.code.includes("stringify")) return [];
  return [...erb.prints].flatMap(([statement, { token, value }]) => {
    if (!value) return [];
    const outer = unwrap(value);
    const inRaw = outer.type === "CallExpression" && nameOf(outer.callee) === "raw" && outer.arguments[0];
    const rule = knownValueOf(inRaw || value, erb).isJson && placesOf(virtual.code).get(statement)?.rule;
    if (!rule) return [];
    const warn = (fault: string): Problem[] => [
      virtual.warningAt(value, `${fault} Print the value itself with <%= … %>: in a script it becomes JSON.`),
    ];
    if (inRaw || token.type === "raw")
      return IN_SCRIPT.test(rule)
        ? warn("This JSON is not escaped, so a </script> in it ends the script.")
        : [];
    const isParsed = /JSON\.parse\(\s*$/.test(erb.source.text.slice(0, token.open));
    return SCRIPT_CODE.test(rule) && !isParsed
      ? warn("JSON.stringify gives the script a string, and not the data.")
      : [];
  });
}

export function isInHtmlText(code: TemplateCode, statement: Node): boolean {
  return placesOf(code).get(statement)?.isInText === true;
}

/** The place of each output tag in an HTML or SVG template. */
function placesOf(code: TemplateCode): ReadonlyMap<Node, Place> {
  return entryOf(placesByCode, code, () => {
    const { language } = code.template.source;
    try {
      return /^(?:html|svg)$/.test(language) ? findPlaces(code.erb!, language === "svg") : new Map();
    } catch (error) {
      // An editor asks about unfinished code too.
      if (error instanceof TemplateError) return new Map();
      throw error;
    }
  });
}

function findPlaces(erb: ParsedTemplate, isSvg: boolean): Map<Node, Place> {
  const analysis = new ContextAnalysis(erb, textWithin(isSvg ? "foreign" : undefined));
  const booleans = new BooleanAttributes(erb, analysis);
  const places = new Map<Node, Place>();
  for (const [statement, visits] of analysis.tagVisits) {
    const print = erb.prints.get(statement);
    if (!print?.value) continue;
    const tag = resolveTag(visits, { ...knownValueOf(print.value, erb), isRaw: false }, false);
    const isInText = visits.every(({ before }) => before.mode === "text");
    if (booleans.contexts.has(print.token)) places.set(statement, { rule: "boolean-attribute", isInText });
    else if (typeof tag !== "string")
      places.set(statement, { rule: tag.refinement ?? tag.context.rule, isInText });
  }
  return places;
}
