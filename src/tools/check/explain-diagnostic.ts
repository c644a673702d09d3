import { adviceOnProperty } from "../../errors/foreign-names.ts";
import type { Problem } from "./problem.ts";
import { declaresData } from "./template-code.ts";
import type { Diagnostic } from "./type-check.ts";
import { type UntypedHelpers, unknownHelper } from "./unknown-names.ts";
import type { VirtualModule } from "./virtual/virtual-module.ts";

/**
 * The tsc errors for an implicit `any`. Data may be untyped, so the parameters that receive it may be
 * too.
 */
const IMPLICIT_ANY = new Set([7005, 7006, 7016, 7019, 7031, 7034]);

/**
 * The tsc errors for what ERB allows: locals in any order, `return`, passing a helper without its `this`,
 * and defaults from `assigns`.
 */
const FINE_IN_ERB = new Set([1016, 1108, 2684, 2502, 7022]);

/** Matches the types that tsc infers for untyped data after it has passed through a generic function. */
const FROM_UNTYPED_DATA = /type 'unknown(?:\[\])?'|on type '\{\}'|implicitly has|^Spread types/i;

const DOES_NOT_FIT = new Set([2322, 2345, 2353, 2375, 2379, 2559, 2561, 2719, 2739, 2740, 2741, 2820]);

const MISSING_ON_BUILT_IN = /^Property '(\w+)' does not exist on type '(?:string|number|Date|.*\[\])'\.$/;

/** Translates a tsc error in a virtual module into a problem in its template. */
export function explainDiagnostic(
  diagnostic: Diagnostic,
  virtual: VirtualModule,
  untyped: UntypedHelpers,
): Problem[] {
  const { code, line, column } = diagnostic;
  const { template, erb, isJavaScript } = virtual.code;
  const message = withoutOurNames(diagnostic.message, virtual);
  const offset = virtual.trace(line, column);
  if (typeof offset !== "number") return offset(message);

  const context = DOES_NOT_FIT.has(code) ? virtual.contexts.get(offset) : undefined;
  if (IMPLICIT_ANY.has(code) || (erb && FINE_IN_ERB.has(code)) || (isJavaScript && !context)) return [];
  if (!declaresData(virtual.code) && FROM_UNTYPED_DATA.test(message)) return [];

  const { source } = template;
  const advice = adviceOnProperty(MISSING_ON_BUILT_IN.exec(message)?.[1] ?? "");
  if (advice) return [{ source, offset, message: message + advice }];
  const helper = /^Property '(.+?)' does not exist on type 'View'/.exec(message)?.[1];
  if (helper === undefined) return [{ source, offset, message: context ? `${context} ${message}` : message }];
  return untyped.has(helper, true) ? [] : [{ source, offset, message: unknownHelper(helper, message) }];
}

export function withoutOurNames(message: string, { specifiers }: VirtualModule): string {
  let text = message
    .replace(/import\("[^"]*\.action-view-[^"]*"(?:, \{.*?\} \})?\)\./g, "")
    .replace(/ & Open\b|\$\$\./g, "");
  for (const [path, written] of specifiers) {
    text = text.replaceAll(`'${path}'`, `'${written}'`).replaceAll(`"${path}"`, `"${written}"`);
  }
  return text;
}
