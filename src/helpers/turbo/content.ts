import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { HTML } from "../../escaping/escaper.ts";
import { join } from "../../escaping/output.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { isThenable } from "../../support/guards.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import type { View } from "../view.ts";

const PARTIAL_OPTIONS = ["partial", "collection", "object", "as", "locals", "spacerTemplate"];

/** The HTML for text, which is escaped, for markup, for records, or for the options of a partial. */
export function htmlOf(content: unknown, view: View): Rendered {
  if (Array.isArray(content))
    return join(
      content.map((each) => htmlOf(each, view)),
      HTML,
      "html",
    );
  if (isRecord(content)) return recordHtml(content, view);
  if (!isPlainObject(content)) return join([content], HTML, "html");
  if (!("partial" in content || "collection" in content)) {
    throw invalidArgument(
      `The content must be text, markup, { partial } or { collection }, but is ${describe(content)}.`,
    );
  }
  checkOptions(content, PARTIAL_OPTIONS, "A page update's partial");
  return join([view.render({ ...content, formats: "html" })], HTML, "html");
}

export function recordHtml(record: object, view: View): Rendered {
  return join([view.render({ partial: record, formats: "html" })], HTML, "html");
}

/** Whether a value is a record to render with its partial. Markup and dates are printed as they are. */
function isRecord(value: unknown): value is object {
  if (typeof value !== "object" || value === null || isThenable(value)) return false;
  if ("toPartialPath" in value && typeof value.toPartialPath === "function") return true;
  return !isPlainObject(value) && value.toString === Object.prototype.toString;
}

/** The id of an element, from a string or from the record that the element shows. */
export function idOf(target: unknown, view: View): string {
  if (typeof target === "object" && target !== null) return view.domId(target);
  if (typeof target === "string" && target !== "") return target;
  throw invalidArgument(
    `A page update needs the id of an element, or a record, but got ${describe(target)}.`,
  );
}
