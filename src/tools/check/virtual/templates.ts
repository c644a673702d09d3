import { dirname, resolve } from "node:path";
import type { ParsedTemplate } from "../../../compiler/erb/parse/parse.ts";
import { OUTPUT_MARK } from "../../../compiler/erb/parse/skeleton.ts";
import type { TargetFinder } from "../find-targets.ts";
import { propertiesOf } from "../render-sites.ts";
import { descendantsOf, relativeSpecifierOf, slashed } from "../syntax-with-types.ts";
import { commonJsExport, type TemplateCode } from "../template-code.ts";
import type { UntypedHelpers } from "../unknown-names.ts";
import { Draft } from "./virtual-module.ts";
import { draftLocals } from "./locals.ts";
import { draftNames } from "./names.ts";
import { draftRender } from "./render-calls.ts";

/** Writes each template as a module. Its code stays at the top level, where its types can be seen from outside. */
export function draftTemplates(
  codes: readonly TemplateCode[],
  finder: TargetFinder,
  untyped: UntypedHelpers,
): Draft[] {
  const all = codes.map((code, at) => new Draft(code, `template-${at}`));
  const drafts = new Map(all.map((draft) => [draft.code.template.source.file, draft]));
  const passed = new Set(codes.flatMap(localsPassedBy));
  for (const draft of all) {
    const { erb, renders, blocks } = draft.code;
    anchorImports(draft);
    if (erb) draftNames(draft, erb, { passed, untyped });
    for (const site of renders) draftRender(draft, site, { finder, drafts });
    // Nothing says what a partial yields to its block, so parameters without a type are `any`.
    for (const block of blocks) draft.edits.wrap(block, "$$.block(", ")");
    if (erb) draftPrints(draft, erb);
    if (erb?.signature) draftLocals(draft, erb, erb.signature);
    if (!erb) requireFunction(draft);
  }
  return all;
}

function localsPassedBy({ renders }: TemplateCode): string[] {
  return renders.flatMap(({ locals, item }) => [
    ...((locals && propertiesOf(locals.node)?.properties.keys()) ?? []),
    ...(item?.as === undefined ? [] : [item.as]),
  ]);
}

/** A draft lies in another folder than its template. */
function anchorImports({ code, edits, specifiers }: Draft): void {
  for (const node of descendantsOf(code.program)) {
    const specifier = relativeSpecifierOf(node);
    if (!specifier) continue;
    const path = slashed(resolve(dirname(code.template.source.file), specifier.value));
    specifiers.set(path, specifier.value);
    edits.replace(specifier.start, specifier.end, JSON.stringify(path));
  }
}

function draftPrints(draft: Draft, { prints }: ParsedTemplate): void {
  for (const [{ start }, { value }] of prints) {
    if (!value) continue;
    const explain = (message: string) =>
      message.includes("on type 'Unprintable'")
        ? [draft.problemAt(value, "A function cannot be printed. Call it, with parentheses.")]
        : [];
    draft.edits.replace(start, start + OUTPUT_MARK.length, "$$.print(");
    draft.edits.wrap(value, "", `)${draft.probe(".printed", explain)}`);
  }
}

function requireFunction(draft: Draft): void {
  // A draft is an ES module, whatever its template is.
  const exported = commonJsExport(draft.code.program);
  if (exported) draft.edits.replace(exported.start, exported.value.start, "export default ");
  const reason =
    "A builder template exports a function. Write export default function (xml, data, view) { … }.";
  const probe = `$$.fit<{ default: Function }>(null! as typeof import("./${draft.name}.js"))`;
  draft.declare(draft.probe(probe, () => [draft.problemAt({ start: 0 }, reason)]));
}
