import { adviceOnName } from "../errors/foreign-names.ts";
import { didYouMean } from "../errors/suggest.ts";
import { ViewError } from "../errors/view-error.ts";
import type { Locals } from "../handlers/view.ts";
import type { Frame } from "./frame.ts";

export const UNKNOWN = Symbol("unknown name");

/** What a bare name means: a local, else an assign, else a helper, else a global. */
export function resolveName(name: string, locals: Locals, frame: Frame): unknown {
  if (name in locals && (!(name in Object.prototype) || Object.hasOwn(locals, name))) return locals[name];
  const { assigns } = frame;
  const assign = assigns[name];
  if (assign !== undefined || name in assigns) return assign;
  const { view } = frame;
  if (name !== "constructor" && name in view) {
    const helper: unknown = Reflect.get(view, name);
    const isMethod = typeof helper === "function" && helper === frame.helpers[name];
    return isMethod ? bound(helper, name, view) : helper;
  }
  return Object.hasOwn(globalThis, name) ? Reflect.get(globalThis, name) : UNKNOWN;
}

/** Binds a helper to the view, for `items.map(shout)`. Unlike `bind`, a proxy keeps its properties. */
function bound(helper: object, name: string, view: object): object {
  return new Proxy(helper, {
    apply: (target, _this, args) => Reflect.apply(target as () => unknown, view, args),
    // The error for a helper that is printed without a call names it. A proxy cannot rename a frozen function.
    get: (target, key) => (key === "name" && !Object.isFrozen(target) ? name : Reflect.get(target, key)),
  });
}

export function unknownName(name: string, locals: Locals, frame: Frame): ViewError {
  const data = [...Object.keys(locals), ...Object.keys(frame.assigns)];
  const near = adviceOnName(name) ?? (didYouMean(name, data) || didYouMean(name, frame.render.helpers.names));
  const advice = near || ` Pass it in, or if it is optional, write assigns.${name} or localAssigns.${name}.`;
  return new ViewError(
    "AV_UNKNOWN_NAME",
    `"${name}" is not a variable, a local, an assign or a helper.${advice}`,
  );
}

/** Explains why the locals that a template was given do not fit those it declares. */
export function invalidLocals(
  given: Locals,
  declared: readonly string[],
  required: readonly string[],
  isPartial: boolean,
): ViewError {
  const undeclared = Object.keys(given).filter((name) => !declared.includes(name));
  const missing = required.filter((name) => !(name in given));
  const list = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(", ");
  if (missing.length > 0) {
    const typo = undeclared.find((name) => didYouMean(name, missing));
    const advice = typo
      ? `It was given "${typo}": is that a typo?`
      : `Pass it, or declare it as optional: ${missing[0]}?`;
    return new ViewError(
      "AV_INVALID_LOCALS",
      `This template needs the ${isPartial ? "local" : "assign"} ${list(missing)}. ${advice}`,
    );
  }
  const advice =
    didYouMean(undeclared[0] ?? "", declared) || " Leave it out, or add it to <%# locals: (…) %>.";
  return new ViewError(
    "AV_INVALID_LOCALS",
    `This partial was given the local ${list(undeclared)}, which it does not declare.${advice}`,
  );
}
