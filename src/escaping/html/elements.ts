import { describe } from "../../errors/describe.ts";
import { ViewError } from "../../errors/view-error.ts";

export const VOID_NAMES = "area base br col embed hr img input keygen link meta param source track wbr";

/** The elements that have no content and no end tag. */
export const VOID_ELEMENTS: ReadonlySet<string> = new Set(VOID_NAMES.split(" "));

/** For a name that comes from a template. Those that the helpers spell out need no check. */
export function checkElementName(name: unknown): string {
  if (typeof name === "string" && /^[a-z][\p{L}\p{M}\p{N}_.:-]*$/iu.test(name)) return name;
  throw new ViewError(
    "AV_INVALID_MARKUP",
    `${describe(name)} cannot be the name of an HTML element. Start with a letter, and go on with letters, digits and - _ . :`,
  );
}

/** Whether an element's content is code, in which HTML's escaping would protect nothing. */
export function holdsCode(name: string): boolean {
  return (name.length === 5 || name.length === 6) && /^(?:script|style)$/i.test(name);
}
