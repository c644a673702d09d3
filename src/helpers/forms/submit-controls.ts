import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import { plainText } from "../../escaping/html/trust.ts";
import type { Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { overlay } from "../tags/arguments.ts";
import { contentElement, voidElement } from "../tags/element.ts";
import { formAttributes } from "./rails-options.ts";
import { methodOf } from "./submission.ts";

/** A button. A browser takes a `formmethod` such as `delete` for GET, so that verb is sent as `_method`. */
export function buttonElement(
  content: unknown,
  own: Record<string, unknown>,
  given: HtmlAttributes,
): Rendered {
  const attributes = overlay(own, formAttributes(given, "a button"));
  const verb = overriddenVerb(given);
  if (verb === undefined) return contentElement("button", content, attributes);
  if (given.name || given.value) {
    throw invalidArgument(
      `A button with formmethod: ${describe(verb)} sends it as its name and value, so it cannot have its own. ` +
        "Put them in a hidden field, or in the query of formaction.",
    );
  }
  const override = { formMethod: undefined, formmethod: "post", name: "_method", value: verb };
  return contentElement("button", content, Object.assign(attributes, override));
}

/** A submit input. It shows its value, so it becomes a button if its value must be a verb. */
export function submitElement(text: unknown, given: HtmlAttributes): Markup {
  if (overriddenVerb(given) === undefined) {
    const own = { type: "submit", name: "commit", value: text };
    return voidElement("input", overlay(own, formAttributes(given, "a button")));
  }
  const { value = text, ...rest } = given;
  return buttonElement(plainText(value), { type: "submit" }, rest) as Markup;
}

/** The `formmethod` of a control, if it is one that browsers do not send. */
export function overriddenVerb(attributes: HtmlAttributes): string | undefined {
  const given = attributes.formmethod ?? attributes.formMethod;
  if (!given) return undefined;
  const method = methodOf(given, "formmethod");
  return method === "get" || method === "post" || method === "dialog" ? undefined : method;
}
