import { CompletionItemKind } from "vscode-languageserver";
import { displayPath } from "../../../errors/source-location.ts";
import { baseOf } from "../../../lookup/file-name.ts";
import type { Analysis } from "../../check/analysis.ts";
import type { Reference } from "../../check/find-targets.ts";
import type { Cursor } from "../cursor.ts";
import type { Suggestion } from "../typescript/type-service.ts";
import { declarationOf, localsAt, localsOf, type NameKind, nameOf, usesOfNames } from "./view-names.ts";

/** The names of templates, regions, fragments, slots or locals that fit at the cursor. */
export function suggestNames(kind: NameKind, cursor: Cursor, analysis: Analysis): Suggestion[] {
  if (kind === "region" || kind === "fragment") {
    return usesOfNames(kind, analysis)
      .filter(({ file, start }) => file !== cursor.file || start !== cursor.start)
      .map(({ name, file }) =>
        suggestion(name, CompletionItemKind.Constant, `A ${kind} in ${displayPath(file)}`),
      );
  }
  if (kind !== "slot" && kind !== "local") return suggestTemplates(kind, cursor, analysis);

  const given =
    kind === "local" ? cursor.before.slice(cursor.open.brackets.at(-1)!.offset, cursor.start) : "";
  const keys = Array.from(given.matchAll(/[{,]\s*([\w$]+)(?=\s*[:,])/g), ([, key]) => key);
  return localsAt(cursor, analysis)
    .filter(({ local }) => !local.rest && local.name !== "yield" && !keys.includes(local.name))
    .filter((each) => kind === "local" || /\bSlot\b/.test(declarationOf(each)))
    .map((each) =>
      suggestion(each.local.name, CompletionItemKind.Field, declarationOf(each), each.local.required),
    );
}

function suggestTemplates(role: Reference["role"], { file }: Cursor, analysis: Analysis): Suggestion[] {
  const caller = analysis.files.templates.get(file);
  return analysis.catalog.templates.flatMap((template) => {
    const name = nameOf(template, role);
    if (name === undefined) return [];
    const locals = localsOf(analysis.codeOf(template.source.file)).map(declarationOf);
    const detail = displayPath(template.source.file) + (locals.length > 0 ? ` (${locals.join(", ")})` : "");
    const isNear = template.folder === caller?.folder || template.folder === "application";
    const names = isNear ? [baseOf(name), name] : [name];
    return names.map((each) => suggestion(each, CompletionItemKind.File, detail, !each.includes("/")));
  });
}

function suggestion(name: string, kind: CompletionItemKind, detail: string, isLikely = true): Suggestion {
  return {
    name,
    kind,
    sortText: isLikely ? "0" : "1",
    describe: async () => ({ detail, documentation: "" }),
  };
}
