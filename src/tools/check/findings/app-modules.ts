import { parseModule } from "../../../compiler/syntax/parse-module.ts";
import type { SourceFile } from "../../../errors/source-location.ts";
import type { Catalog } from "../../../lookup/catalog.ts";
import { Template } from "../../../lookup/template.ts";
import { entryOf } from "../../../support/entry-of.ts";
import { NEVER_RUN, skeletonOf, type TemplateCode } from "../template-code.ts";
import type { Surroundings } from "../virtual/names.ts";
import type { Templates } from "../virtual/render-calls.ts";
import { anchorImports } from "../virtual/templates.ts";
import type { VirtualModule } from "../virtual/virtual-module.ts";
import { ControllerCheck } from "./controllers.ts";

/** Matches a module that may hold a controller, or name a layout. */
const MAY_RENDER = /\bextends\b[^{]*Controller\b|Controller\s+extends\b|\blayout["']?\s*:/;
const CHECKED_FILE = /(?<!\.d)\.[cm]?[jt]s$/;

const codes = new WeakMap<SourceFile, TemplateCode | undefined>();

/** One of the app's modules, read as if it were a builder in JavaScript: tsc's own errors in it are dropped. */
export function readAppModule(source: SourceFile): TemplateCode | undefined {
  return entryOf(codes, source, () => {
    if (!CHECKED_FILE.test(source.file) || !MAY_RENDER.test(source.text)) return undefined;
    const skeleton = skeletonOf(source.text.replace(/^#!/, "//"));
    const { program, fault } = parseModule(skeleton.code);
    if (fault) return undefined;
    const name = { path: "module", locale: undefined, format: undefined, variant: undefined };
    const template = new Template(name, { ...source, format: "html", language: "html" }, NEVER_RUN);
    const parts = { erb: undefined, dataType: undefined, renders: [], blocks: [] };
    return { ...parts, template, skeleton, program, isJavaScript: true };
  });
}

export function emitAppModule(
  virtual: VirtualModule,
  around: Surroundings & Templates,
  catalog: Catalog,
): void {
  const { program } = virtual.code;
  // The module itself is in the project too, so its copy must not augment any types a second time.
  const augmentations = program.body.filter((node) => node.type === "TSModuleDeclaration" && node.declare);
  anchorImports(virtual);
  for (const { start, end } of augmentations) virtual.edits.replace(start, end, ";");
  new ControllerCheck(virtual, around, catalog).run();
}
