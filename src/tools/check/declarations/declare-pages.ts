import type { Node } from "oxc-parser";
import type { DeclaredLocal } from "../../../compiler/erb/parse/signature.ts";
import type { Catalog } from "../../../lookup/catalog.ts";
import { aliasesOf } from "../../../lookup/file-name.ts";
import type { Template } from "../../../lookup/template.ts";
import { visibleTemplates } from "../find-targets.ts";
import { annotationOf, type TemplateCode } from "../template-code.ts";
import { openTypeOf } from "../virtual/locals.ts";
import { declarationFile } from "./declaration-file.ts";
import { fragmentMembers } from "./declare-fragments.ts";
import { TypeCopier } from "./type-copier.ts";

/** The declaration file that augments `Templates` and `Fragments`. Its imports are relative to this folder. */
export function declarePages(
  catalog: Catalog,
  codes: readonly TemplateCode[],
  folder: string,
  globalTypes: ReadonlySet<string>,
): string {
  const copier = new TypeCopier(folder, globalTypes);
  const codeOf = new Map(codes.map((code) => [code.template.source.file, code]));
  const assignsOf = (templates: readonly Template[]): string => {
    // Any locale or variant may be chosen, so the assigns must satisfy all of the templates.
    const types = templates.flatMap(({ source }) => typeOfData(codeOf.get(source.file), copier) ?? []);
    const distinct = [...new Set(types)];
    return distinct.length > 1 ? distinct.map((type) => `(${type})`).join(" & ") : (distinct[0] ?? "object");
  };

  const names = catalog.templates.flatMap(({ name }) => [name, ...aliasesOf(name)]);
  const paths = [...new Set(names.map(({ path }) => path))].sort();
  const members = paths.map((path) => {
    const visible = visibleTemplates(catalog, path);
    const formats = [...new Set(visible.map(({ source }) => source.format))].map(
      (format) => `${format}: ${assignsOf(visible.filter(({ source }) => source.format === format))}`,
    );
    return `${JSON.stringify(path)}: { ${formats.join("; ")} };`;
  });
  const fragments = fragmentMembers(catalog, codes, paths);
  return declarationFile({ Templates: members, ...(fragments.length > 0 && { Fragments: fragments }) }, [
    ...copier.imports,
    ...copier.aliases,
  ]);
}

function typeOfData(code: TemplateCode | undefined, copier: TypeCopier): string | undefined {
  if (code?.dataType) return copier.copy(code.dataType, code);
  const locals = code?.erb?.signature?.locals.filter(({ rest }) => !rest);
  if (!code || !locals?.length) return undefined;
  const members = locals.map((local) => {
    const type = typeOfLocal(local, (node) => copier.copy(node, code));
    if (local.required) return `${local.name}: ${type}`;
    return `${local.name}?: ${type.includes("=>") || type.includes(" extends ") ? `(${type})` : type} | undefined`;
  });
  return `{ ${members.join("; ")} }`;
}

/** Without tsc, the type of a default value is known only when its syntax shows it. */
function typeOfLocal(local: DeclaredLocal, copy: (type: Node) => string): string {
  const { node, defaultValue } = local;
  const value =
    defaultValue?.type === "UnaryExpression" && defaultValue.operator === "-"
      ? defaultValue.argument
      : defaultValue;
  const asserted = value?.type === "TSAsExpression" ? copy(value.typeAnnotation) : "const";
  const annotation = annotationOf(node);
  if (annotation) return copy(annotation);
  if (asserted !== "const") return asserted;
  if (value?.type === "TemplateLiteral") return "string";
  if (value?.type === "Literal" && typeof value.value !== "object") return typeof value.value;
  return openTypeOf(local) ?? "any";
}
