import { VOID_ELEMENTS } from "../../../escaping/html/elements.ts";
import { entryOf } from "../../../support/entry-of.ts";
import type { TargetFinder } from "../find-targets.ts";
import type { Problem } from "../problem.ts";
import type { TemplateCode } from "../template-code.ts";
import type { HtmlTag } from "./html-tags.ts";
import { findUnpairedTags } from "./tag-balance.ts";

const unpairedByCode = new WeakMap<TemplateCode, readonly HtmlTag[]>();

/** Warns of HTML tags that are not closed, or that close nothing. */
export class TagPairs {
  private readonly codes: readonly TemplateCode[];
  private readonly finder: TargetFinder;
  private families: (readonly TemplateCode[])[] | undefined;

  constructor(codes: readonly TemplateCode[], finder: TargetFinder) {
    this.codes = codes;
    this.finder = finder;
  }

  problemsOf(code: TemplateCode): Problem[] {
    const tags = unpairedIn(code).filter((tag) => !this.isPairedElsewhere(tag, code));
    const { source } = code.template;
    return tags.map((tag) => ({
      source,
      offset: tag.offset,
      message: explain(tag, tags),
      severity: "warning",
    }));
  }

  /** A header partial may open an element that the page, or a footer partial, closes. */
  private isPairedElsewhere({ name, isEnd }: HtmlTag, code: TemplateCode): boolean {
    const hasPartner = (other: TemplateCode): boolean =>
      other !== code && unpairedIn(other).some((tag) => tag.name === name && tag.isEnd !== isEnd);
    this.families ??= this.findFamilies();
    return this.families.some((family) => family.includes(code) && family.some(hasPartner));
  }

  /** Each template, together with those that it renders by name, directly or not. */
  private findFamilies(): TemplateCode[][] {
    const byFile = new Map(this.codes.map((code) => [code.template.source.file, code]));
    const known = new Map<TemplateCode, TemplateCode[]>();
    const renderedBy = (code: TemplateCode): TemplateCode[] =>
      entryOf(known, code, () =>
        code.renders
          .flatMap(({ references, formats }) =>
            references.flatMap((reference) => this.finder.find(reference, code.template, formats).flat()),
          )
          .flatMap(({ source }) => byFile.get(source.file) ?? []),
      );
    return this.codes.map((code) => {
      const family = new Set([code]);
      for (const member of family) for (const other of renderedBy(member)) family.add(other);
      return [...family];
    });
  }
}

function unpairedIn(code: TemplateCode): readonly HtmlTag[] {
  const { erb, template } = code;
  return entryOf(unpairedByCode, code, () =>
    erb && /^(?:html|svg)$/.test(template.source.language) ? findUnpairedTags(erb) : [],
  );
}

function explain({ name, isEnd, offset }: HtmlTag, all: readonly HtmlTag[]): string {
  if (!isEnd) return `This <${name}> is not closed. Add </${name}> before the element around it ends.`;
  if (VOID_ELEMENTS.has(name)) return `<${name}> has no end tag. Leave </${name}> out.`;
  const open = all.findLast((tag) => !tag.isEnd && tag.offset < offset && tag.name !== name);
  return `This </${name}> closes nothing. ${open ? `Did you mean </${open.name}>?` : `Leave it out, or add its <${name}>.`}`;
}
