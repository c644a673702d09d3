import type { Node } from "oxc-parser";
import { nameOf } from "../../../compiler/erb/context/block-use.ts";
import { stringValue, Tree } from "../../../compiler/syntax/walk.ts";
import type { SourceFile } from "../../../errors/source-location.ts";
import { didYouMean } from "../../../errors/suggest.ts";
import type { Catalog } from "../../../lookup/catalog.ts";
import { entryOf } from "../../../support/entry-of.ts";
import type { Problem } from "../problem.ts";
import type { TemplateFiles } from "../template-files.ts";
import type { VirtualModule } from "../virtual/virtual-module.ts";
import type { AppCode } from "./app-code.ts";

/** Matches a call with one argument: a literal, or else code that may start with a literal. */
const READ =
  /\b(yield|contentFor|hasContentFor)\(\s*(?:(["'`])([^"'`$]*)\2\s*,?\s*\)|["'`]([^"'`$]*)[^,()]*\)|[^\s,()][^,()]*\))/g;

/** A region that is read by its name, or all those that a computed name may stand for. */
type Read = { readonly name: string } | { readonly prefix: string };

const readsBySource = new WeakMap<SourceFile, readonly Read[]>();

/** Warns of regions that a template writes and nothing reads. */
export class RegionReaders {
  private readonly reads: readonly Read[];

  /** The text is searched, so that a helper's read counts, and so does one in a layout that is being edited. */
  constructor(files: TemplateFiles, catalog: Catalog, app: AppCode) {
    const inTemplates = [...files.templates.values()].flatMap(({ source, isPartial }) =>
      readsIn(source, isPartial && !/(?:^|[\\/])layouts[\\/]/.test(source.file)),
    );
    // A layout for one of the app's own handlers is not read, and may print any region.
    const hasForeignLayout = catalog.templates.some(
      ({ name, source }) => name.path.startsWith("layouts/") && !files.templates.has(source.file),
    );
    const inModules = app.sources.flatMap((source) => readsIn(source, false));
    this.reads = hasForeignLayout ? [{ prefix: "" }] : [...inTemplates, ...inModules];
  }

  problemsOf(virtual: VirtualModule): Problem[] {
    const { erb, program } = virtual.code;
    return (erb?.tree ?? new Tree(program)).nodes.flatMap((node) => {
      if (node.type !== "CallExpression" || node.arguments.length < 2) return [];
      const { callee, arguments: args } = node;
      const isHelper = callee.type === "Identifier" ? erb?.references.includes(callee) : isOnView(callee);
      const name = isHelper && /^(?:provide|contentFor)$/.test(nameOf(callee) ?? "") && stringValue(args[0]);
      if (!name || this.isRead(name)) return [];
      const names = this.reads.flatMap((read) => ("name" in read ? [read.name] : []));
      const advice = didYouMean(name, names) || ` Print it in a layout with <%= yield("${name}") %>.`;
      return [virtual.warningAt(args[0]!, `No template reads the region "${name}".${advice}`)];
    });
  }

  private isRead(name: string): boolean {
    return this.reads.some((read) => ("name" in read ? read.name === name : name.startsWith(read.prefix)));
  }
}

function isOnView(callee: Node): boolean {
  return callee.type === "MemberExpression" && nameOf(callee.object) === "view";
}

/** In a partial, a computed argument of `yield` is for the block, and names no region. */
function readsIn(source: SourceFile, hasBlock: boolean): readonly Read[] {
  return entryOf(readsBySource, source, () =>
    [...source.text.matchAll(READ)].flatMap(([, helper, , name, prefix = ""]): Read[] => {
      if (name !== undefined) return [{ name }];
      return hasBlock && helper === "yield" ? [] : [{ prefix }];
    }),
  );
}
