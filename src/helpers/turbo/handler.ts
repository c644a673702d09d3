import type { HelperDeclarations } from "../../compiler/effects/declarations.ts";
import { ANY } from "../../compiler/effects/effects.ts";
import { syntaxError } from "../../errors/template-error.ts";
import { loadCompiler } from "../../handlers/compile.ts";
import type { ModuleHandler, TemplateProgram } from "../../handlers/handler.ts";
import { conclude, type ProgramFrame } from "../../handlers/program.ts";
import { isThenable } from "../../support/guards.ts";
import type { Locals, View } from "../view.ts";
import { PageUpdate } from "./page.ts";

type UpdateTemplate = (page: PageUpdate, data: Locals, view: View) => unknown;

/** A module whose default export describes changes to a page. */
export function createRjsHandler(helpers: HelperDeclarations): ModuleHandler {
  return {
    name: "rjs",
    defaultFormat: "turbo_stream",
    async translate(source) {
      // A page update has the shape of a builder template, and any of its calls may render a partial.
      const translation = (await loadCompiler()).translateBuilder(source, helpers);
      return { ...translation, effects: { ...translation.effects, renders: [ANY] } };
    },
    instantiate(exports, source) {
      if (typeof exports.default === "function") return updateProgram(exports.default as UpdateTemplate);
      const reason =
        "A page update exports a function. Write export default function (page, data, view) { … }.";
      throw syntaxError(reason, source, 0);
    },
  };
}

export function updateProgram(template: UpdateTemplate): TemplateProgram {
  return {
    async: true,
    run(frame: ProgramFrame, locals) {
      conclude(frame, () => {
        const result = template(new PageUpdate(frame), { ...frame.assigns, ...locals }, frame.view as View);
        return isThenable(result) ? result : undefined;
      });
    },
  };
}
