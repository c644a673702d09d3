import { ANY } from "../../compiler/effects/effects.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { withEffects } from "../../handlers/with-effects.ts";
import type { Locals, View } from "../../helpers/view.ts";
import { PendingMarkup } from "../../output/pending-markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import type { Handler } from "../handler.ts";
import { type Ejs, EjsCompiler, type EjsOptions } from "./compiler.ts";
import type { EjsTemplate } from "./template.ts";

export type { Ejs, EjsOptions };

/** The engine does not parse EJS, so it must assume that a template does anything. */
const ANYTHING = {
  readsAssigns: [ANY],
  changesAssigns: [ANY],
  changesArguments: true,
  readsRegions: [ANY],
  writesRegions: [ANY],
  renders: [ANY],
  calls: [ANY],
};

/**
 * Runs `.ejs` files through the app's own `ejs` package, beside ERB. Only these options reach EJS,
 * never a key of the data.
 *
 * @example
 * import ejs from "ejs";
 * await createViews({ handlers: { ejs: ejsHandler(ejs, { rmWhitespace: true }) } });
 */
export function ejsHandler(ejs: Ejs | { readonly default: Ejs }, options: EjsOptions = {}): Handler {
  const library = ejs && "default" in Object(ejs) ? (ejs as { default: Ejs }).default : (ejs as Ejs);
  if (typeof library?.compile !== "function") {
    throw invalidArgument(
      `ejsHandler needs the ejs package, but got ${describe(ejs)}. Write import ejs from "ejs", and then ejsHandler(ejs).`,
    );
  }
  const compiler = new EjsCompiler(library, options);
  return {
    plainPartials: true,
    compile(source) {
      const template = compiler.compile(source);
      return withEffects((data: Locals, view: View) => runWithBody(template, data, view), ANYTHING);
    },
  };
}

/** A layout gets what it wraps as the string `body`, as under @fastify/view. */
function runWithBody(template: EjsTemplate, data: Locals, view: View): unknown {
  const frame = frameOf(view);
  const isLayout = frame.block !== undefined || (!frame.parent && frame.render.page !== undefined);
  if (!isLayout || !template.mentionsBody) return template.run(frame, data);
  const body = view.yield();
  const run = (ready: unknown): unknown => template.run(frame, { ...data, body: String(ready ?? "") });
  return body instanceof PendingMarkup ? body.then(run) : run(body);
}
