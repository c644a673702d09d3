import { isReference } from "../../../compiler/syntax/free-names.ts";
import { parseModule } from "../../../compiler/syntax/parse-module.ts";
import { identifiersOf } from "../../../compiler/syntax/scopes.ts";
import { isFunction } from "../../../compiler/syntax/walk.ts";
import { displayPath, formatLocation, locate } from "../../../errors/source-location.ts";
import { baseOf } from "../../../lookup/file-name.ts";
import { localNameOf } from "../../../rendering/partials/partial.ts";
import type { Analysis } from "../../check/analysis.ts";
import { propertiesOf } from "../../check/render-sites.ts";
import type { TemplateCode } from "../../check/template-code.ts";
import type { Cursor } from "../cursor.ts";
import { refusal } from "../refusal.ts";
import type { Span } from "../typescript/type-service.ts";
import type { Workspace } from "../workspace.ts";
import { type LocalUse, localAt, usesOfLocal } from "./local-uses.ts";
import { referencesAt } from "./navigation.ts";
import { type LocalOf, localsOf } from "./view-names.ts";

export interface Replacement extends Span {
  readonly text: string;
}

export interface Renaming {
  readonly replacements: readonly Replacement[];
  /** What the user must still look at. */
  readonly caution?: string | undefined;
}

/** Renames a local in its partial and its callers, or a variable in its template. It refuses what it could do only in part. */
export async function renameAt(cursor: Cursor, name: string, workspace: Workspace): Promise<Renaming> {
  if (!/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) || parseModule(`let ${name}`).fault)
    throw refusal(`"${name}" cannot be the name of a variable.`);
  const analysis = await workspace.analyze();
  const local = localAt(cursor, analysis);
  if (name === cursor.word) return { replacements: [] };
  if (local) return renameLocal(local, name, analysis);

  const code = analysis.codeOf(cursor.file);
  if (!code?.erb) throw refusal("A name can be changed only in an ERB template that has no syntax error.");
  const {
    erb: { tree },
    skeleton,
  } = code;
  const spans = await referencesAt(cursor, workspace);
  const isAmongSpans = ({ start }: { start: number }): boolean =>
    spans.some((span) => span.start === skeleton.sourceOffset(start));
  const variables = tree.nodes.flatMap((node) =>
    node.type === "VariableDeclarator"
      ? identifiersOf(node.id)
      : isFunction(node)
        ? [node.id, ...node.params].flatMap(identifiersOf)
        : [],
  );
  if (
    !cursor.isInCode ||
    cursor.isInString ||
    spans.some(({ file }) => file !== cursor.file) ||
    !variables.some(isAmongSpans)
  )
    throw refusal("Only a partial's locals and a template's own variables can be renamed here.");
  checkIsFree(name, code);
  const shorthands = tree.nodes.flatMap((node) =>
    node.type === "Property" && node.shorthand ? [skeleton.sourceOffset(node.start)] : [],
  );
  const uses = spans.map(
    (span): LocalUse => ({ ...span, form: shorthands.includes(span.start) ? "shorthandValue" : "name" }),
  );
  return { replacements: replacementsOf(uses, cursor.word, name) };
}

function renameLocal(owner: LocalOf, name: string, analysis: Analysis): Renaming {
  const { code, local } = owner;
  const { template } = code;
  if (local.name === "yield")
    throw refusal("The local yield is the block of a partial, so it keeps its name.");
  if (!template.isPartial)
    throw refusal(
      "The locals of a page or a layout are assigns, which the app's own code gives. Rename them by hand, and run action-view check.",
    );
  const { uses, calls, files } = usesOfLocal(owner, analysis);
  const partial = baseOf(template.name.path).slice(1);
  const broken = analysis.files.problems.find(
    ({ source }) => files.includes(source.file) || source.text.includes(partial),
  );
  if (broken)
    throw refusal(
      `${displayPath(broken.source.file)} may use this local, but does not compile. Mend it first.`,
    );
  for (const { code: caller, site, reference } of calls) {
    const written = site.locals && propertiesOf(site.locals.node);
    if (!site.locals || written?.isComplete || written?.properties.has(local.name)) continue;
    const place = formatLocation(
      locate(caller.template.source, caller.skeleton.sourceOffset(reference.node.start)),
    );
    throw refusal(
      `The call at ${place} does not write its locals out, so "${local.name}" cannot be renamed there.`,
    );
  }
  for (const file of files) checkIsFree(name, analysis.codeOf(file));

  const replacements = replacementsOf(uses, local.name, name);
  // A collection names its counter and its iteration after its item.
  for (const suffix of ["Counter", "Iteration"]) {
    const companion = localsOf(code).find((each) => each.local.name === local.name + suffix);
    if (companion) replacements.push(...renameLocal(companion, name + suffix, analysis).replacements);
  }
  const caution =
    localNameOf(template) === local.name
      ? `render(record) passes the record as "${local.name}". Where this partial is rendered in that way, name it and add as: "${name}".`
      : undefined;
  return { replacements, caution };
}

function replacementsOf(uses: readonly LocalUse[], old: string, name: string): Replacement[] {
  const texts = {
    name,
    shorthandKey: `${name}: ${old}`,
    shorthandValue: `${old}: ${name}`,
    item: `, as: "${name}"`,
  };
  const byPlace = new Map<string, Replacement>();
  for (const { file, start, end, form } of uses) {
    const place = `${start} ${file}`;
    const other = byPlace.get(place)?.text ?? texts[form];
    // Where a partial passes the local on to itself, the key and the value both change.
    byPlace.set(place, {
      file,
      start: form === "item" ? end : start,
      end,
      text: other === texts[form] ? other : name,
    });
  }
  return [...byPlace.values()];
}

function checkIsFree(name: string, code: TemplateCode | undefined): void {
  if (!code?.erb) return;
  const { tree } = code.erb;
  const isTaken =
    localsOf(code).some(({ local }) => local.name === name) ||
    tree.nodes.some(
      (node) => node.type === "Identifier" && node.name === name && isReference(node, tree.parentOf(node)!),
    );
  if (isTaken) throw refusal(`${displayPath(code.template.source.file)} already uses the name "${name}".`);
}
