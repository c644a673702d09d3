import { describe } from "../../errors/describe.ts";
import { ViewError } from "../../errors/view-error.ts";
import { escapeHtml } from "../escape.ts";
import { Markup } from "../markup.ts";
import { stringify } from "../stringify.ts";

/** What `tag.attributes` gives: whole attributes, which may stand between others in a tag. */
export class AttributeList extends Markup {}

export function checkAttributeName(name: string): string {
  if (/^[^\s"'<>/=\p{Cc}]+$/u.test(name)) return name;
  throw new ViewError(
    "AV_INVALID_MARKUP",
    `${describe(name)} cannot be the name of an attribute. Leave out white space, quotes and < > / =.`,
  );
}

/** The whole value of an attribute that a helper writes, ready to stand between double quotes. */
export function escapeAttributeValue(_element: string, _name: string, value: unknown): string {
  return value instanceof Markup ? value.text.replaceAll('"', "&quot;") : escapeHtml(stringify(value));
}
