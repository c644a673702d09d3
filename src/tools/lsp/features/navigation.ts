import type { Cursor } from "../cursor.ts";
import { TypedTemplate } from "../typed-template.ts";
import type { Span } from "../typescript/type-service.ts";
import type { Workspace } from "../workspace.ts";
import { callsOf, contentSpan, declarationSpan, localAt, usesOfLocal } from "./local-uses.ts";
import { localsOf, nameKindAt, templatesAt, usesOfNames } from "./view-names.ts";

export async function definitionsAt(cursor: Cursor, workspace: Workspace): Promise<Span[]> {
  const analysis = await workspace.analyze();
  const templates = templatesAt(cursor, analysis);
  if (templates.length > 0) return templates.map(({ source: { file } }) => ({ file, start: 0, end: 0 }));
  const kind = nameKindAt(cursor);
  if (kind === "region" || kind === "fragment") {
    const uses = usesOfNames(kind, analysis).filter(({ name }) => name === cursor.word);
    return uses.filter(({ file, start }) => file !== cursor.file || start !== cursor.start);
  }
  const local = localAt(cursor, analysis);
  if (local) return [declarationSpan(local)];

  const template = await TypedTemplate.at(cursor, workspace);
  const offset = template?.nameOffset;
  if (!template || offset === undefined) return [];
  const { project, file, code } = template;
  const spans = template.inSources(await project.service.definitions(file, offset));
  if (!template.isAtFreeName) {
    // The variable of a local is generated, and a template that does not compile is not in the analysis.
    const own = localsOf(code).filter((each) => each.local.name === cursor.word && !cursor.isAtMember);
    return spans.length > 0 ? spans : own.map(declarationSpan);
  }
  const outside = spans.filter((span) => span.file !== cursor.file);
  return outside.length > 0
    ? outside
    : template.inSources(await project.service.definitions(...project.viewMember(cursor.word)));
}

/** The uses of what the cursor is on. In the text of a template, that is the template itself. */
export async function referencesAt(cursor: Cursor, workspace: Workspace): Promise<Span[]> {
  const analysis = await workspace.analyze();
  const kind = nameKindAt(cursor);
  if (kind === "region" || kind === "fragment")
    return usesOfNames(kind, analysis).filter(({ name }) => name === cursor.word);
  const local = localAt(cursor, analysis);
  if (local) return usesOfLocal(local, analysis).uses;

  const named = templatesAt(cursor, analysis).map(({ source }) => source.file);
  if (named.length > 0 || !cursor.isInCode || cursor.word === "") {
    const calls = callsOf(named.length > 0 ? named : [cursor.file], analysis);
    return calls.map(({ code, reference }) => contentSpan(code, reference.node));
  }
  const template = await TypedTemplate.at(cursor, workspace);
  const offset = template?.nameOffset;
  if (!template || offset === undefined) return [];
  return template.inSources(await template.project.service.references(template.file, offset));
}
