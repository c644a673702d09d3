import { ViewError } from "../../errors/view-error.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import { toJson } from "../../escaping/html/script.ts";
import { isTrusted } from "../../escaping/html/trust.ts";
import { whenReady } from "../../escaping/output.ts";
import { raw } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { stringify } from "../../output/stringify.ts";
import { contentElement } from "./element.ts";

const JSON_TYPE = /^(?:[\w.-]+\/(?:[\w.-]+\+)?json|importmap|speculationrules)$/i;

/** A `<script>` or `<style>`. It holds what `raw` marks, or with a type that says so, a value as JSON. */
export function codeElement(name: string, content: unknown, attributes: HtmlAttributes): Rendered {
  const holdsJson = name.toLowerCase() === "script" && JSON_TYPE.test(stringify(attributes.type));
  return whenReady(content, (ready) => {
    const isCode = isTrusted(ready) && !(holdsJson && Array.isArray(ready));
    if (isCode) return contentElement(name, ready, attributes);
    if (holdsJson) return contentElement(name, raw(toJson(ready)), attributes);
    if (stringify(ready) === "") return contentElement(name, "", attributes);
    throw new ViewError(
      "AV_UNSAFE_VALUE",
      `The content of a <${name}> is code, and this is text or HTML. If you wrote it, pass raw(code). ` +
        `To print values in it, write the <${name}> element in the template, which escapes them for code.`,
    );
  });
}
