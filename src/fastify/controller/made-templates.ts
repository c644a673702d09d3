import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { type Program, toProgram } from "../../handlers/program.ts";
import { HELPER_DECLARATIONS } from "../../helpers/index.ts";
import { updateProgram } from "../../helpers/turbo/handler.ts";
import type { PageUpdate } from "../../helpers/turbo/page.ts";
import type { View } from "../../helpers/view.ts";
import type { FormatRegistry } from "../../lookup/formats.ts";
import { Template } from "../../lookup/template.ts";
import type { PartialOptions } from "../../rendering/partials/render-call.ts";

const PARTIAL_OPTIONS = ["partial", "collection", "object", "as", "locals", "spacerTemplate", "layout"];

/** Makes the template for a response once its format is known. */
export type TemplateMaker = (format: string, formats: FormatRegistry) => Template;

/** A template that renders a partial or a collection, and nothing else. */
export function partialTemplate(options: PartialOptions): TemplateMaker {
  if (typeof options !== "object" || options === null || !("partial" in options || "collection" in options)) {
    throw invalidArgument(
      `render needs a template's name, { partial } or { collection }, but got ${describe(options)}. ` +
        "To give the action's own template some assigns, return them.",
    );
  }
  checkOptions(options, PARTIAL_OPTIONS, "render");
  const label = typeof options.partial === "string" ? options.partial : "records";
  return maker(
    `render ${label}`,
    toProgram((_data, view) => (view as View).render(options), HELPER_DECLARATIONS),
  );
}

export function updateTemplate(block: (page: PageUpdate, view: View) => unknown): TemplateMaker {
  if (typeof block !== "function")
    throw invalidArgument(`renderUpdate needs a function, (page) => { … }, but got ${describe(block)}.`);
  return maker(
    "renderUpdate",
    toProgram(
      updateProgram((page, _data, view) => block(page, view)),
      HELPER_DECLARATIONS,
    ),
  );
}

/** The template is named like a partial, so that it gets no layout. */
function maker(label: string, program: Program): TemplateMaker {
  return (format, formats) =>
    new Template(
      { path: `_(${label.replaceAll("/", " ")})`, locale: undefined, format: undefined, variant: undefined },
      { file: `(${label})`, text: "", format, language: formats.languageOf(format) },
      program,
    );
}
