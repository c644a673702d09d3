import { HTML } from "../../escaping/escaper.ts";
import { type HtmlAttributes, serializeHtmlAttributes } from "../../escaping/html/attributes.ts";
import { checkElementName } from "../../escaping/html/elements.ts";
import { join } from "../../escaping/output.ts";
import { Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { nonceOf } from "../../rendering/secrets.ts";
import { attributesOf } from "../tags/arguments.ts";
import { namedElement } from "../tags/content-tag.ts";
import { contentElement } from "../tags/element.ts";
import { type FormScope, nestName } from "./form-scope.ts";
import { type Row, rowFields, rowsIn, type WriteFields } from "./nested-fields.ts";
import { LIST_MARKER } from "./parsing/sent-rows.ts";
import { hiddenInput } from "./submission.ts";

/**
 * The options of `f.rows`.
 *
 * @example
 * const options: RowsOptions<Step> = { tag: "li", html: { class: "step" }, defaults: { done: false } };
 */
export interface RowsOptions<Item = unknown> {
  /** The element around each row. By default, `div`. */
  readonly tag?: string | undefined;
  /** The attributes of that element. */
  readonly html?: HtmlAttributes | undefined;
  /** The values of a row that the user adds. */
  readonly defaults?: Partial<Item> | undefined;
  /** With `false`, saved rows get no hidden `id` field. */
  readonly includeId?: boolean | undefined;
  /** With `false`, the inline script that adds and removes rows is left out. */
  readonly script?: boolean | undefined;
}

export const ROWS_OPTIONS: readonly string[] = ["tag", "html", "defaults", "includeId", "script"];

/** What stands for the index in the names of a template for new rows. The number is its depth. */
const PLACEHOLDER = /NEW\d+ROW/g;

/** One listener serves the page. A new row's key is the time, so it comes after the keys that are there. */
const SCRIPT = `window.actionViewRows ||= (document.addEventListener("click", ({ target }) => {
  const button = target.closest?.("[data-add-row], [data-remove-row]");
  if (!button) return;
  const form = button.form ?? document;
  const named = (attribute, name) => form.querySelector("[" + attribute + '="' + CSS.escape(name) + '"]');
  if (button.dataset.addRow === undefined) {
    const row = button.closest("[data-row]");
    row.remove();
    named("data-add-row", row.dataset.row)?.focus();
  } else {
    const template = named("data-rows", button.dataset.addRow);
    const copy = document.createElement("template");
    window.actionViewRows = Math.max(Date.now(), window.actionViewRows + 1);
    copy.innerHTML = template.innerHTML.replaceAll(template.dataset.index, window.actionViewRows);
    template.before(copy.content);
    template.previousElementSibling.querySelector("input:not([type=hidden]), select, textarea")?.focus();
  }
  form.dispatchEvent(new Event("change", { bubbles: true }));
}), 1);`.replace(/\n */g, " ");

/** The rows of a list, a template for one more, and the script that lets the user add and remove them. */
export function editableRows(whole: FormScope, options: RowsOptions, write: WriteFields): Rendered {
  const { objectName: name, form } = whole;
  const tag = checkElementName(options.tag ?? "div");
  const attributes = { ...attributesOf(options.html, "a row"), "data-row": name };
  const element = (row: Row): Rendered => namedElement(tag, rowFields(whole, row, write), attributes);
  const depth = name.match(PLACEHOLDER)?.length ?? 0;
  const index = `NEW${depth}ROW`;
  const parts = [
    new Markup(hiddenInput(nestName(name, LIST_MARKER), ""), "html"),
    rowsIn(whole, options, true).map(element),
    contentElement("template", element({ model: options.defaults ?? {}, index, errors: [], keyFields: [] }), {
      "data-rows": name,
      "data-index": index,
    }),
  ];
  if (options.script !== false && depth === 0) {
    const nonce = nonceOf(frameOf(form.view).render, "script");
    parts.push(
      new Markup(`<script${serializeHtmlAttributes("script", { nonce })}>${SCRIPT}</script>`, "html"),
    );
  }
  return join(parts, HTML, "html");
}
