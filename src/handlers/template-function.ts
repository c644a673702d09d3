import { describe } from "../errors/describe.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { PendingMarkup } from "../output/pending-markup.ts";
import { isThenable } from "../output/stringify.ts";
import type { TemplateFunction } from "./handler.ts";
import { conclude, type Program } from "./program.ts";
import { effectsOfFunction } from "./read-function.ts";

const programs = new WeakMap<TemplateFunction, Program>();

/** Lets a built-in handler return a program, which writes straight to the output, as a function. */
export function asTemplateFunction(program: Program): TemplateFunction {
  const template: TemplateFunction = () => {
    throw invalidArgument("Only the engine can run this template. Render it with view.render().");
  };
  programs.set(template, program);
  return template;
}

/** The program for what a handler's `compile` returned. */
export function toProgram(template: TemplateFunction): Program {
  if (typeof template !== "function") {
    throw invalidArgument(
      `The handler's compile() returned ${describe(template)}. Return a function, (data, view) => output.`,
    );
  }
  return programs.get(template) ?? functionProgram(template);
}

function functionProgram(template: TemplateFunction): Program {
  return {
    get effects() {
      return effectsOfFunction(template, "template");
    },
    async: true,
    run(frame, locals) {
      conclude(frame, () => {
        const result = template({ ...frame.assigns, ...locals }, frame.view);
        const print = (value: unknown): undefined => void frame.out.verbatim(value, frame);
        const promised = isThenable(result) && !(result instanceof PendingMarkup);
        return promised ? result.then(print) : print(result);
      });
    },
  };
}
