import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import type { Markup } from "../../output/markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { CSRF_FIELD, csrfTokenOf } from "../../rendering/secrets.ts";
import { staysOnSite } from "../links/urls.ts";
import { voidElement } from "../tags/element.ts";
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

/** A method in lower case. The option's name is for the error. */
export function methodOf(given: unknown, option: string): FormMethod {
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
    methodField: method === "post" ? "" : hiddenInput("_method", method),
    tokenField: value ? hiddenInput(CSRF_FIELD, value) : "",
  };
}

/** The HTML of a hidden field. It is submitted exactly when the control with these attributes is. */
export function hiddenInput(name: unknown, value: unknown, control?: HtmlAttributes): string {
  // Firefox would otherwise restore an old value when the page is loaded again.
  const autocomplete = "off";
  const { disabled, form } = control ?? {};
  return voidElement("input", { type: "hidden", name, value, disabled, form, autocomplete }).text;
}
