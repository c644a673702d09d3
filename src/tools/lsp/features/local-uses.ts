import type { Node } from "oxc-parser";
import { isReference } from "../../../compiler/syntax/free-names.ts";
import { stringValue } from "../../../compiler/syntax/walk.ts";
import type { Template } from "../../../lookup/template.ts";
import { localNameOf } from "../../../rendering/partials/partial.ts";
import type { Analysis } from "../../check/analysis.ts";
import { propertiesOf, type RenderSite } from "../../check/render-sites.ts";
import type { TemplateCode } from "../../check/template-code.ts";
import { Cursor } from "../cursor.ts";
import type { Span } from "../typescript/type-service.ts";
import { type LocalOf, localsAt, localsOf, nameKindAt } from "./view-names.ts";

/**
 * A place that names a local. In `{ post }` one word is both a key and a value, and a rename must keep the
 * other. An `item` is the name of a partial that gets its object or items under its own name.
 */
export interface LocalUse extends Span {
  readonly form: "name" | "shorthandKey" | "shorthandValue" | "item";
}

/** A call of `render`, and one of its names. */
export interface Call {
  readonly code: TemplateCode;
  readonly site: RenderSite;
  readonly reference: RenderSite["references"][number];
  readonly targets: readonly Template[];
}

/** The calls that may render one of some files. */
export function callsOf(files: readonly string[], { files: { codes }, finder }: Analysis): Call[] {
  return codes.flatMap((code) =>
    code.renders.flatMap((site) =>
      site.references.flatMap((reference) => {
        const targets = finder.find(reference, code.template, site.formats).flat();
        return targets.some(({ source }) => files.includes(source.file))
          ? [{ code, site, reference, targets }]
          : [];
      }),
    ),
  );
}

/** The local that the cursor is on: in its own template, or as a key or a slot in a caller. */
export function localAt(cursor: Cursor, analysis: Analysis): LocalOf | undefined {
  const isNamed = ({ local }: LocalOf): boolean => local.name === cursor.word;
  const kind = nameKindAt(cursor);
  if (kind === "local" || kind === "slot") return localsAt(cursor, analysis).find(isNamed);
  const own = localsOf(analysis.codeOf(cursor.file)).find(isNamed);
  return own && usesInside(own).some(({ start }) => start === cursor.start) ? own : undefined;
}

export function declarationSpan({ code, local: { name, node } }: LocalOf): Span {
  return spanOf(code, code.skeleton.code.indexOf(name, node.start), name.length);
}

/** Every use of a local, with the calls that pass it. Templates that one call may choose between share their locals. */
export function usesOfLocal(
  { code, local: { name } }: LocalOf,
  analysis: Analysis,
): { uses: LocalUse[]; calls: Call[]; files: string[] } {
  let files = [code.template.source.file];
  let calls: Call[] = [];
  for (let known = 0; known < files.length; ) {
    known = files.length;
    calls = callsOf(files, analysis);
    const siblings = calls.flatMap(({ site, code: { template } }) =>
      site.references.flatMap((each) => analysis.finder.find(each, template, site.formats).flat()),
    );
    files = [...new Set([...files, ...siblings.map(({ source }) => source.file)])];
  }
  const owners = files
    .flatMap((file) => localsOf(analysis.codeOf(file)))
    .filter(({ local }) => local.name === name);
  const uses = [...owners.flatMap(usesInside), ...calls.flatMap((call) => usesInCall(call, name))];
  return { uses: [...uses, ...slotsOf(name, files, calls, analysis)], calls, files };
}

export function spanOf({ template, skeleton }: TemplateCode, offset: number, length: number): Span {
  const start = skeleton.sourceOffset(offset);
  return { file: template.source.file, start, end: start + length };
}

/** The span of what a string literal holds. */
export function contentSpan(code: TemplateCode, { start, end }: Node): Span {
  return spanOf(code, start + 1, end - start - 2);
}

function usesInside(owner: LocalOf): LocalUse[] {
  const { code, local } = owner;
  const { tree, references, signature } = code.erb!;
  const free = new Set<Node>(references);
  const declaration = declarationSpan(owner);
  const uses = tree.nodes.flatMap((node): LocalUse[] => {
    const parent = tree.parentOf(node);
    if (node.type !== "Identifier" || node.name !== local.name || !parent) return [];
    const isInDefault =
      node.start < signature!.node.end && node.start > local.node.end && isReference(node, parent);
    const object =
      parent.type === "MemberExpression" && parent.property === node && !parent.computed
        ? parent.object
        : undefined;
    const isMember = object?.type === "Identifier" && object.name === "localAssigns";
    if (!free.has(node) && !isInDefault && !isMember) return [];
    const form = parent.type === "Property" && parent.shorthand ? "shorthandValue" : "name";
    return [{ ...spanOf(code, node.start, local.name.length), form }];
  });
  return [{ ...declaration, form: "name" }, ...uses];
}

function usesInCall({ code, site, reference, targets }: Call, name: string): LocalUse[] {
  const property = site.locals && propertiesOf(site.locals.node)?.properties.get(name);
  if (property) {
    const { key, shorthand } = property;
    const span = key.type === "Identifier" ? spanOf(code, key.start, name.length) : contentSpan(code, key);
    return [{ ...span, form: shorthand ? "shorthandKey" : "name" }];
  }
  const as = site.options.get("as")?.value;
  if (as) return stringValue(as) === name ? [{ ...contentSpan(code, as), form: "name" }] : [];
  if (!site.item || reference !== site.references[0] || localNameOf(targets[0]!) !== name) return [];
  return [{ ...spanOf(code, reference.node.start, reference.node.end - reference.node.start), form: "item" }];
}

function slotsOf(
  name: string,
  files: readonly string[],
  calls: readonly Call[],
  analysis: Analysis,
): LocalUse[] {
  return [...new Set(calls.map(({ code }) => code.template.source))].flatMap(({ file, text }) =>
    Array.from(text.matchAll(/\bslot\s*\(\s*["']/g)).flatMap((match): LocalUse[] => {
      const cursor = new Cursor(file, text, match.index + match[0].length);
      const owner = cursor.word === name ? localAt(cursor, analysis)?.code.template.source.file : undefined;
      return owner && files.includes(owner)
        ? [{ file, start: cursor.start, end: cursor.end, form: "name" }]
        : [];
    }),
  );
}
