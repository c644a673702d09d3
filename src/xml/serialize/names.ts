import { describe } from "../../errors/describe.ts";
import { ViewError } from "../../errors/view-error.ts";

const START =
  "A-Z_a-z\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d" +
  "\\u2070-\\u218f\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}";
const PART = `[${START}][\\u0300-\\u036f${START}\\-.0-9\\u00b7\\u203f-\\u2040]*`;

/** A name with at most one prefix, as defined by Namespaces in XML 1.0. */
const QUALIFIED_NAME = new RegExp(`^${PART}(?::${PART})?$`, "u");

export function invalidMarkup(message: string): ViewError {
  return new ViewError("AV_INVALID_MARKUP", message);
}

export function isName(name: unknown): name is string {
  return typeof name === "string" && QUALIFIED_NAME.test(name);
}

export function checkName(name: unknown, role: string): string {
  if (isName(name)) return name;
  throw invalidMarkup(
    `${describe(name)} cannot be the name of an XML ${role}. Start with a letter or "_", go on with ` +
      `letters, digits, "-", "_" or ".", and use ":" only after a prefix.`,
  );
}
