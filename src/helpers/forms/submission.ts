import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { type HtmlAttributes, serializeHtmlAttribute } from "../../escaping/html/attributes.ts";
import type { Markup } from "../../output/markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { CSRF_FIELD, csrfTokenOf } from "../../rendering/secrets.ts";
import { staysOnSite } from "../links/urls.ts";
import type { View } from "../view.ts";

const METHODS = ["get", "post", "put", "patch", "delete", "dialog"] as const;

/**
 * The method of a form.
 *
 * @example
 * const method: FormMethod = "patch";
 */
export type FormMethod = (typeof METHODS)[number];

/**
 * How a form is sent.
 *
 * @example
 * const options: SubmissionOptions = { method: "patch" };
 */
export interface SubmissionOptions {
  /** A browser sends only GET and POST, so another goes in a hidden `_method` field. */
  readonly method?: FormMethod | Uppercase<FormMethod> | null | undefined;
  /** `false` leaves the CSRF token out, `true` sends it even to another site, and a string is sent in its place. */
  readonly authenticityToken?: string | boolean | undefined;
}

/** A form's `method` attribute, and the HTML of its hidden fields. */
export interface Submission {
  readonly method: string;
  readonly methodField: string;
  readonly tokenField: string;
}

const METHOD_FIELDS = {
  post: "",
  put: methodField("put"),
  patch: methodField("patch"),
  delete: methodField("delete"),
};

function methodField(method: string): string {
  // `join` makes one flat string. V8 would walk the pieces of a concatenation each time that it is printed.
  return ['<input type="hidden" name="_method" value="', method, '" autocomplete="off" />'].join("");
}

/** A method in lower case. The option's name is for the error. */
export function methodOf(given: unknown, option: string): FormMethod {
  if (METHODS.includes(given as FormMethod)) return given as FormMethod;
  const method = METHODS.find((known) => typeof given === "string" && known === given.toLowerCase());
  if (method) return method;
  throw invalidArgument(
    `A form cannot have the ${option} ${describe(given)}. Write one of ${METHODS.join(", ")}.`,
  );
}

export function submissionOf(
  view: View,
  action: string | Markup | undefined,
  given: unknown,
  token: SubmissionOptions["authenticityToken"],
): Submission {
  const method = methodOf(given, "method");
  if (method === "get" || method === "dialog") return { method, methodField: "", tokenField: "" };
  const wanted = token ?? staysOnSite(view, action);
  const value = wanted === true ? csrfTokenOf(frameOf(view).render) : wanted;
  return {
    method: "post",
    methodField: METHOD_FIELDS[method],
    tokenField: value ? hiddenInput(CSRF_FIELD, value) : "",
  };
}

/** The HTML of a hidden field. It is submitted exactly when the control with these attributes is. */
export function hiddenInput(name: unknown, value: unknown, control?: HtmlAttributes): string {
  let html = `<input type="hidden"${inputAttribute("name", name)}${inputAttribute("value", value)}`;
  if (control) html += inputAttribute("disabled", control.disabled) + inputAttribute("form", control.form);
  // Firefox would otherwise restore an old value when the page is loaded again.
  return `${html} autocomplete="off" />`;
}

function inputAttribute(name: string, value: unknown): string {
  return serializeHtmlAttribute("input", name, value);
}
