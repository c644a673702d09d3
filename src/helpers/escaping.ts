import { escapedText, HTML } from "../escaping/escaper.ts";
import { join } from "../escaping/output.ts";
import { Markup } from "../output/markup.ts";
import type { Rendered } from "../output/pending-markup.ts";
import { isThenable, stringify } from "../output/stringify.ts";

export { raw } from "../output/markup.ts";

/**
 * Escapes a value for HTML, unless it is markup already.
 *
 * @example
 * raw(`<b>${h(name)}</b>`);
 */
export function h(value: PromiseLike<unknown> | readonly unknown[]): Rendered;
export function h(value: unknown): Markup;
export function h(value: unknown): Rendered {
  if (value instanceof Markup && HTML.trusts(value.kind)) return value;
  if (Array.isArray(value) || isThenable(value)) return join([value], HTML, "html");
  return escapedText(stringify(value), "html");
}
