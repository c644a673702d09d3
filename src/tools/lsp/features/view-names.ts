import type { DeclaredLocal } from "../../../compiler/erb/parse/signature.ts";
import { baseOf } from "../../../lookup/file-name.ts";
import type { Template } from "../../../lookup/template.ts";
import type { Analysis } from "../../check/analysis.ts";
import type { Reference } from "../../check/find-targets.ts";
import type { TemplateCode } from "../../check/template-code.ts";
import type { Cursor } from "../cursor.ts";

/** What a string or a key names, where TypeScript sees only text. */
export type NameKind = Reference["role"] | "region" | "fragment" | "slot" | "local";

const RENDER = /(?:^|[^\w$])\$?render$/;

/** The code that comes before the quote of each kind of name. */
const BEFORE_NAME: readonly [RegExp, NameKind][] = [
  [/(?:\b(?:reply|this|views)\.render\s*\()$/, "template"],
  [/\brender\s*\($/, "partial"],
  [/\b(?:yield|contentFor|hasContentFor|provide)\s*\($/, "region"],
  [/\bfragment(?:\s*\(|:|:\s*\[(?:[^\]]*,)?)$/, "fragment"],
  [/\bslot\s*\($/, "slot"],
];

const NAME_IN_USE = {
  region: /\b(?:yield|contentFor|hasContentFor|provide)\s*\(\s*(["'])([^"'\n]+)\1/g,
  fragment: /\b(?:fragment|turboFrameTag)\s*\(\s*(["'])([^"'\n]+)\1/g,
};

/** A local that a template declares. */
export interface LocalOf {
  readonly code: TemplateCode;
  readonly local: DeclaredLocal;
}

export function nameKindAt(cursor: Cursor): NameKind | undefined {
  if (!cursor.isInCode) return undefined;
  const { quote, brackets } = cursor.open;
  const [call, outer, inner] = [brackets.at(-3), brackets.at(-2), brackets.at(-1)];
  const isRender = (bracket: typeof inner): boolean =>
    bracket?.bracket === "(" && RENDER.test(cursor.codeBefore(bracket.offset));
  if (quote !== undefined) {
    const before = cursor.codeBefore(quote);
    const option = /\b(partial|template|layout|spacerTemplate):$/.exec(before)?.[1];
    if (option && (isRender(outer) || !cursor.isErb)) return option as NameKind;
    return BEFORE_NAME.find(([pattern]) => pattern.test(before))?.[1];
  }
  if (inner?.bracket !== "{" || cursor.before.slice(inner.itemStart, cursor.start).trim() !== "")
    return undefined;
  const before = cursor.codeBefore(inner.offset);
  return (isRender(outer) && /["'`]\s*,$/.test(before)) || (isRender(call) && /\blocals:$/.test(before))
    ? "local"
    : undefined;
}

/** The templates that a name may mean in a file. In a module of the app, it may be that of any folder. */
export function targetsOf(reference: Reference, file: string, analysis: Analysis): Template[] {
  const { files, finder, catalog } = analysis;
  const caller = files.templates.get(file);
  if (caller) return finder.find(reference, caller, undefined).flat();
  return catalog.templates.filter((template) => {
    const name = nameOf(template, reference.role);
    return name !== undefined && (name === reference.name || baseOf(name) === reference.name);
  });
}

/** The full name by which a template is rendered in a role, if it can have that role. */
export function nameOf({ name: { path }, isPartial }: Template, role: Reference["role"]): string | undefined {
  if (isPartial) return role === "template" ? undefined : path.replace(/(^|\/)_([^/]*)$/, "$1$2");
  if (path.startsWith("layouts/")) return role === "layout" ? path.slice("layouts/".length) : undefined;
  return role === "template" ? path : undefined;
}

/** The locals of what the innermost call of `render` around the cursor renders. */
export function localsAt(cursor: Cursor, analysis: Analysis): LocalOf[] {
  const call = cursor.open.brackets.findLast(
    ({ bracket, offset }) => bracket === "(" && RENDER.test(cursor.codeBefore(offset)),
  );
  if (!call) return [];
  const written = cursor.text.slice(call.offset + 1, cursor.tag?.end);
  const [, option, name] =
    /^\s*(?:\{[\s\S]*?\b(partial|template|layout):\s*)?["'`]([^"'`]+)/.exec(written) ?? [];
  if (name === undefined) return [];
  const isPage = /\b(?:reply|this|views)\.render$/.test(cursor.codeBefore(call.offset));
  const role = (option ?? (isPage ? "template" : "partial")) as Reference["role"];
  return targetsOf({ name, role }, cursor.file, analysis).flatMap(({ source }) =>
    localsOf(analysis.codeOf(source.file)),
  );
}

export function localsOf(code: TemplateCode | undefined): LocalOf[] {
  return code?.erb?.signature?.locals.map((local) => ({ code, local })) ?? [];
}

/** A local as its template declares it, such as `post: Post`. */
export function declarationOf({ code, local: { node } }: LocalOf): string {
  return code.skeleton.code.slice(node.start, node.end);
}

/** Each place where a template names a region or a fragment. It reads the text, so broken templates count too. */
export function usesOfNames(
  kind: "region" | "fragment",
  analysis: Analysis,
): { name: string; file: string; start: number; end: number }[] {
  return [...analysis.files.templates.values()].flatMap(({ source: { file, text } }) =>
    Array.from(text.matchAll(NAME_IN_USE[kind]), ({ 0: whole, 2: name = "", index }) => {
      const end = index + whole.length - 1;
      return { name, file, start: end - name.length, end };
    }),
  );
}

/** The templates that the string at the cursor names. */
export function templatesAt(cursor: Cursor, analysis: Analysis): Template[] {
  const role = nameKindAt(cursor);
  if (role !== "partial" && role !== "template" && role !== "layout" && role !== "spacerTemplate") return [];
  return targetsOf({ name: cursor.word, role }, cursor.file, analysis);
}
