import { withoutHidden } from "../../../compiler/effects/declarations.ts";
import { ANY } from "../../../compiler/effects/effects.ts";
import type { Reach } from "../../../compiler/effects/reach.ts";
import { ReachFinder } from "../../../compiler/erb/codegen/find-reach.ts";
import { HELPER_DECLARATIONS } from "../../../helpers/index.ts";
import type { Catalog } from "../../../lookup/catalog.ts";
import type { Template } from "../../../lookup/template.ts";
import { entryOf } from "../../../support/entry-of.ts";
import { TargetFinder, visibleTemplates } from "../find-targets.ts";
import type { TemplateCode } from "../template-code.ts";

const CALLS_HELPER = /\b(?:fragment|turboFrameTag)\(/;

/** The members of the interface `Fragments`: the names in each page, in its partials and in the layouts. */
export function fragmentMembers(
  catalog: Catalog,
  codes: readonly TemplateCode[],
  paths: readonly string[],
): string[] {
  if (!codes.some(({ template }) => CALLS_HELPER.test(template.source.text))) return [];
  const codeOf = new Map(codes.map((code) => [code.template.source.file, code]));
  const targets = new TargetFinder(catalog);
  const partials = catalog.templates.filter(({ isPartial }) => isPartial);
  const layouts = catalog.templates.filter(({ name }) => name.path.startsWith("layouts/"));
  const known = new Map<Template, { names: string[]; rendered: Template[] }>();
  const read = (template: Template) =>
    entryOf(known, template, () => {
      const { fragments = [], frames = [], renders = [] } = reachOf(codeOf.get(template.source.file));
      const find = (name: string): Template[] =>
        (["layout", "template"] as const).flatMap((role) =>
          targets.find({ name, role }, template, "unknown").flat(),
        );
      const rendered = renders.flatMap((name) => (name === ANY ? partials : find(name)));
      return { names: [...fragments, ...frames], rendered };
    });

  return paths.map((path) => {
    const reached = new Set([...visibleTemplates(catalog, path), ...layouts]);
    for (const template of reached) for (const other of read(template).rendered) reached.add(other);
    const names = new Set([...reached].flatMap((template) => read(template).names));
    return `${JSON.stringify(path)}: ${[...names].sort().map(typeOfName).join(" | ") || "never"};`;
  });
}

function reachOf(code: TemplateCode | undefined): Reach {
  if (!code) return {};
  const { erb, renders, template } = code;
  if (!erb) {
    const fragments = CALLS_HELPER.test(template.source.text) ? [ANY] : [];
    return { fragments, renders: renders.length > 0 ? [ANY] : [] };
  }
  const helpers = withoutHidden(HELPER_DECLARATIONS, erb.tree, erb.references);
  return new ReachFinder({ ...erb, helpers }).reachOf(erb.program);
}

/** A plain `string` would absorb the other names, and editors could not complete them. */
function typeOfName(pattern: string): string {
  if (pattern === ANY) return "(string & {})";
  if (!pattern.endsWith(ANY)) return JSON.stringify(pattern);
  const start = JSON.stringify(pattern.slice(0, -ANY.length)).slice(1, -1);
  return `\`${start.replace(/[`$]/g, "\\$&")}\${string}\``;
}
