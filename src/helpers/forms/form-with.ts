import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { recordTargetOf } from "../links/record-target.ts";
import { type LinkTarget, urlOf } from "../links/urls.ts";
import { settingOf } from "../settings.ts";
import { captured, overlay } from "../tags/arguments.ts";
import { isSaved, keyOfRecord, recordId, unnamedRecord } from "../tags/records.ts";
import type { Block, View } from "../view.ts";
import { createBuilder, type FormBuilder, type FormBuilderClass } from "./form-builder.ts";
import { formElement } from "./form-element.ts";
import { formAttributes } from "./rails-options.ts";
import { rootScope, SCOPE_OPTIONS, type ScopeOptions } from "./root-scope.ts";
import type { SubmissionOptions } from "./submission.ts";

/**
 * A model, or an array of the words and records that it nests in, with the model last.
 *
 * @example
 * const model: FormModel<Comment> = ["admin", post, comment];
 */
export type FormModel<Model> = readonly [...unknown[], Model] | Model;

/**
 * The options that `formWith` and `formFor` share.
 *
 * @example
 * const options: FormOptions<Post, FormBuilder<Post>> = { url: "/posts", multipart: true };
 */
export interface FormOptions<Model, Builder> extends ScopeOptions, SubmissionOptions {
  /** By default, the model's own URL, else the current page. With `false` the form has no `action`. */
  readonly url?: LinkTarget | false | undefined;
  /** An extension for the model's URL, such as `json`. */
  readonly format?: string | undefined;
  /** By default, a form is multipart if it has a `fileField`. Saying so lets an async block stream. */
  readonly multipart?: boolean | undefined;
  readonly builder?: FormBuilderClass<Model, Builder> | undefined;
  readonly id?: string | undefined;
  readonly class?: unknown;
  readonly data?: HtmlAttributes | undefined;
  /** Any other attributes of the form. */
  readonly html?: HtmlAttributes | undefined;
}

/** The options of `formWith`. */
export interface FormWithOptions<Model = unknown, Builder = FormBuilder<Model>>
  extends FormOptions<Model, Builder> {
  readonly model?: FormModel<Model> | undefined;
  /** What the names of the fields start with. By default, the model's name. With `""` they are bare. */
  readonly scope?: string | undefined;
}

/**
 * The options of `formFor`.
 *
 * @example
 * const options: FormForOptions = { as: "article", url: "/articles" };
 */
export interface FormForOptions<Model = unknown, Builder = FormBuilder<Model>>
  extends FormOptions<Model, Builder> {
  /** The name of the model. */
  readonly as?: string | undefined;
}

const SHARED = [
  ...SCOPE_OPTIONS,
  ..."url format method multipart authenticityToken builder id class data html".split(" "),
];
/** The options that may also stand among the attributes in `html`. */
const IN_HTML = ["multipart", "authenticityToken"];
const FORM_WITH_OPTIONS = ["model", "scope", ...SHARED];
const FORM_FOR_OPTIONS = ["as", ...SHARED];

/**
 * Writes a form for a model or a URL. The block gets a builder, whose methods write the fields. A saved
 * record is sent to its own URL by PATCH, and a new one to its collection by POST.
 *
 * @example
 * <%= formWith({ model: post }, (f) => { %>
 *   <%= f.label("title") %> <%= f.textField("title") %> <%= f.submit() %>
 * <% }) %>
 */
export function formWith<Model = unknown, Builder = FormBuilder<Model>>(
  this: View,
  options: FormWithOptions<Model, Builder>,
  block?: Block<[Builder]>,
): Rendered {
  checkOptions(options, FORM_WITH_OPTIONS, "formWith");
  const given = options as FormWithOptions;
  const record = recordOf(given.model);
  return form(this, given, given.scope ?? (record && keyOfRecord(this, record)), block);
}

/**
 * A form for a record, as `formWith` writes it, with an id and a class such as `edit_post`. It also takes the
 * name of an assign that holds the record.
 *
 * @example
 * <%= formFor(post, (f) => { %><%= f.textField("title") %><% }) %>
 */
export function formFor(this: View, assign: string, block: Block<[FormBuilder]>): Rendered;
export function formFor(
  this: View,
  assign: string,
  options: FormForOptions,
  block: Block<[FormBuilder]>,
): Rendered;
export function formFor<Model extends object>(
  this: View,
  model: FormModel<Model>,
  block: Block<[FormBuilder<Model>]>,
): Rendered;
export function formFor<Model extends object, Builder = FormBuilder<Model>>(
  this: View,
  model: FormModel<Model>,
  options: FormForOptions<Model, Builder>,
  block: Block<[Builder]>,
): Rendered;
export function formFor(this: View, model: unknown, second: unknown, third?: unknown): Rendered {
  const [options, block] = (typeof second === "function" ? [{}, second] : [second, third]) as [
    FormForOptions,
    unknown,
  ];
  checkOptions(options, FORM_FOR_OPTIONS, "formFor");
  if (typeof model === "string") {
    const { url = null, method = "post" } = options;
    return form(this, { ...options, model: this.assigns[model], url, method }, options.as ?? model, block);
  }
  const record = recordOf(model);
  if (!record)
    throw invalidArgument(
      `formFor needs a record, but was given ${describe(model)}. Write formWith({ url }).`,
    );
  const name = options.as ?? keyOfRecord(this, record);
  if (name === undefined) throw unnamedRecord(record, 'formFor(row, { as: "post" }, …)');
  const kind = `${isSaved(record, this) ? "edit" : "new"}_${name}`;
  const id = [
    options.namespace,
    kind,
    isSaved(record, this) && options.as === undefined && recordId(record, this),
  ];
  return form(
    this,
    { ...options, model, id: options.id ?? id.filter(Boolean).join("_"), class: options.class ?? kind },
    name,
    block,
  );
}

function form(view: View, options: FormWithOptions, name: string | undefined, block: unknown): Rendered {
  const record = recordOf(options.model);
  const given: FormOptions<unknown, unknown> = formAttributes(options.html, "a form", IN_HTML);
  const {
    method = options.method,
    multipart = options.multipart,
    authenticityToken = options.authenticityToken,
    ...html
  } = given;
  const id = html.id ?? options.id;
  const scope = rootScope(
    view,
    record,
    name ?? "",
    options.html ? { ...options, method, multipart, id } : options,
  );
  const builder = createBuilder(options.builder ?? settingOf(frameOf(view).render, "formBuilder"), scope);
  const target = targetOf(view, options, record, name);
  const setup = {
    action: target.url,
    method: method ?? (target.isSaved ? "patch" : "post"),
    authenticityToken,
    attributes: overlay({ id: options.id, class: options.class, data: options.data }, html),
    encoding: scope.form.encoding,
  };
  return formElement(view, setup, block === undefined ? undefined : () => captured(view, block, builder));
}

function targetOf(
  view: View,
  options: FormWithOptions,
  record: object | undefined,
  name: string | undefined,
): { url: ReturnType<typeof urlOf>; isSaved: boolean } {
  const { url, model, format } = options;
  if (url !== undefined || !record)
    return { url: url === false ? undefined : urlOf(view, url), isSaved: isSaved(record, view) };
  const isNamed = keyOfRecord(view, record) !== undefined;
  if (!isNamed && !name) throw unnamedRecord(record, 'formWith({ model: row, scope: "post" }, …)');
  return recordTargetOf(view, model as object, { as: isNamed ? undefined : name, format });
}

function recordOf(model: unknown): object | undefined {
  const record: unknown = Array.isArray(model) ? model.at(-1) : model;
  if (record === undefined || record === null || record === false) return undefined;
  if (typeof record === "object") return record;
  throw invalidArgument(`The model of a form must be an object, but is ${describe(record)}.`);
}
