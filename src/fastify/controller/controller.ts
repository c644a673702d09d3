import type { FastifyReply, FastifyRequest } from "fastify";
import type { Folder } from "../../engine/options.ts";
import { checkName } from "../../engine/plan-page.ts";
import {
  acceptAssigns,
  checkRenderOptions,
  RENDER_OPTION_NAMES,
  type RenderOptions,
} from "../../engine/render-options.ts";
import type { FullName, RenderArguments, TemplateName } from "../../engine/template-types.ts";
import { checkOptions } from "../../errors/check-options.ts";
import type { TranslateOptions } from "../../helpers/i18n/translate.ts";
import type { PageUpdate } from "../../helpers/turbo/page.ts";
import type { Helpers, View } from "../../helpers/view.ts";
import { Markup } from "../../output/markup.ts";
import { stringify } from "../../output/stringify.ts";
import type { PartialOptions } from "../../rendering/partials/render-call.ts";
import type { Params } from "../../rendering/view-request.ts";
import { inflectorOf } from "../../support/inflection.ts";
import type { RouteHelpers } from "../../urls/route-helpers.ts";
import { resolveUrl, type UrlForOptions, type UrlTarget } from "../../urls/url-for.ts";
import { type toXml, writeXml } from "../../xml/to-xml/to-xml.ts";
import { FastifyExchange } from "../reply/exchange.ts";
import type { FreshWhenOptions } from "../reply/fresh-when.ts";
import type { ReplyLocals } from "../reply/locals.ts";
import { closeSourcesAtEnd } from "../reply/response-end.ts";
import { dataSender, type FileData, type SendDataOptions } from "../reply/send-data.ts";
import type { Status } from "../reply/status.ts";
import type { ControllerClass, ControllerLayout } from "./declarations.ts";
import { type ActionHandler, actionHandler } from "./dispatch.ts";
import { partialTemplate, updateTemplate } from "./made-templates.ts";
import type { ControllerRenderOptions, FormatHandlers, RedirectOptions, ResponseOptions } from "./options.ts";
import { paramsOf } from "./params.ts";
import { RESPONDER, Responder } from "./responder.ts";
import { head, redirect, redirectBack, renderOptions } from "./responses.ts";

export interface Controller extends RouteHelpers {}

/**
 * The base of controllers. Each request gets a new one. An action that returns assigns, or nothing,
 * renders its own template; the methods here choose another response, which is sent when the action ends.
 *
 * @example
 * class PostsController extends Controller {
 *   async show() {
 *     return { post: await findPost(this.params.id) };
 *   }
 * }
 */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: dispatch adds the route helpers
export class Controller {
  /** The folder of the templates. By default it comes from the class's name. It is not inherited. */
  declare static path?: string | undefined;
  declare static layout?: ControllerLayout;
  /** Helpers for the templates of this class and its subclasses. */
  declare static helpers?: Helpers | undefined;

  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
  readonly actionName: string;
  readonly params: Params;
  /** @internal */
  readonly [RESPONDER]: Responder;

  constructor(request: FastifyRequest, reply: FastifyReply, actionName: string) {
    this.request = request;
    this.reply = reply;
    this.actionName = actionName;
    this.params = paramsOf(request);
    this[RESPONDER] = new Responder(
      new FastifyExchange(reply, this),
      this.constructor as ControllerClass,
      actionName,
    );
  }

  /** The handler for a plain Fastify route. `as` names the route. */
  static action(name: string, options: { readonly as?: string } = {}): ActionHandler {
    checkOptions(options, ["as"], "action");
    // biome-ignore lint/complexity/noThisInStatic: it is the subclass that is meant
    return actionHandler(this, name, options.as);
  }

  /** Data for every render of this request: the reply's `locals`. */
  get locals(): ReplyLocals {
    return this.reply.locals;
  }

  /** Responds with a template, or with a partial or collection and no layout. */
  render<Name extends string, Format extends string = never, Fragment extends string = never>(
    name: TemplateName<Name>,
    ...rest: RenderArguments<FullName<Name>, Format, ControllerRenderOptions, ReplyLocals, Fragment>
  ): void;
  render(partial: PartialOptions, options?: ControllerRenderOptions): void;
  render(subject: string | PartialOptions, second?: object, third?: ControllerRenderOptions): void {
    const responder = this[RESPONDER];
    if (typeof subject === "string") {
      const options = renderOptions(responder, "render", second, third);
      responder.respond("render", () => responder.renderer.send(checkName(subject), second, options));
    } else {
      closeSourcesAtEnd(this.reply, [subject, subject?.locals]);
      const template = partialTemplate(subject);
      const options = renderOptions(responder, "render", undefined, second);
      responder.respond("render", () => responder.renderer.sendPartial(subject, template, options));
    }
  }

  /** Renders as `render` does, and sends nothing. */
  renderToString<Name extends string, Format extends string = never, Fragment extends string = never>(
    name: TemplateName<Name>,
    ...rest: RenderArguments<FullName<Name>, Format, RenderOptions, ReplyLocals, Fragment>
  ): Promise<string>;
  renderToString(partial: PartialOptions, options?: RenderOptions): Promise<string>;
  async renderToString(
    subject: string | PartialOptions,
    second?: object,
    third?: RenderOptions,
  ): Promise<string> {
    const [assigns, options = {}] = typeof subject === "string" ? [second, third] : [undefined, second];
    acceptAssigns(assigns);
    checkRenderOptions(
      options,
      RENDER_OPTION_NAMES.filter((name) => name !== "controller"),
      "renderToString",
    );
    return this[RESPONDER].renderer.toText(subject, assigns, options);
  }

  /** Responds with a template's text, which is code: never give it what a user wrote. */
  renderInline(
    source: string,
    assigns?: object,
    { type = "erb", ...given }: ControllerRenderOptions & { type?: string } = {},
  ): void {
    const { renderer } = this[RESPONDER];
    const options = {
      ...renderOptions(this[RESPONDER], "renderInline", assigns, given),
      layout: given.layout ?? false,
    };
    this[RESPONDER].respond("renderInline", async () => {
      const template = await renderer.engine.loose.inline(source, type, options.format ?? renderer.format);
      await renderer.send(template, assigns, options);
    });
  }

  renderPlain(text: unknown, options: ResponseOptions = {}): void {
    this[RESPONDER].respondWith("renderPlain", "text", stringify(text), options);
  }

  /** Responds with JSON, through the route's response schema if it has one. A string is JSON already. */
  renderJson(value: unknown, options: ResponseOptions = {}): void {
    // Fastify serializes only for a type that says JSON.
    const isOtherType = typeof value !== "string" && options.contentType?.includes("json") === false;
    this[RESPONDER].respondWith(
      "renderJson",
      "json",
      isOtherType ? JSON.stringify(value) : (value ?? null),
      options,
    );
  }

  /** Responds with a string of XML, or with what `toXml` makes of any other value and the other options. */
  renderXml(value: unknown, options: ResponseOptions & NonNullable<Parameters<typeof toXml>[1]> = {}): void {
    const { status, contentType, location, ...rest } = options;
    const isText = typeof value === "string" || value instanceof Markup;
    const inflector = inflectorOf(this[RESPONDER].settings.inflections);
    const xml = isText ? String(value) : writeXml(value, rest, undefined, inflector);
    this[RESPONDER].respondWith("renderXml", "xml", xml, { status, contentType, location });
  }

  /** Responds with a script, as it is. */
  renderJs(script: string, options: ResponseOptions = {}): void {
    this[RESPONDER].respondWith("renderJs", "js", stringify(script), options);
  }

  /** Responds with changes to the page: as Turbo Streams or as JavaScript, whichever the request asks for. */
  renderUpdate(block: (page: PageUpdate, view: View) => unknown, given?: ControllerRenderOptions): void {
    const { renderer } = this[RESPONDER];
    const template = updateTemplate(block);
    const options = renderOptions(this[RESPONDER], "renderUpdate", undefined, given);
    this[RESPONDER].respond("renderUpdate", () => {
      const format = options.format ?? renderer.format ?? renderer.choose(["js", "turbo_stream"]);
      return renderer.send(template(format, renderer.formats), undefined, options);
    });
  }

  /** Responds with a file to download. */
  sendData(data: FileData, options: SendDataOptions = {}): void {
    this[RESPONDER].respond("sendData", dataSender(this.reply, data, options));
  }

  /** Responds with a status and headers, and no body. */
  head(status: Status, headers: Readonly<Record<string, unknown>> = {}): void {
    head(this[RESPONDER], status, headers);
  }

  /** Runs the handler of the format that the request asks for. Earlier ones win a tie, and none is a 406. */
  respondTo(handlers: FormatHandlers): void {
    this[RESPONDER].respondTo(handlers);
  }

  /** Redirects to a path or a record. Another host needs `allowOtherHost`. */
  redirectTo(target: UrlTarget, options: RedirectOptions = {}): void {
    redirect(this[RESPONDER], target, options);
  }

  /** Redirects to the page that the request came from, if that is on this host. */
  redirectBack(
    options: Pick<RedirectOptions, "status" | "allowOtherHost" | "flash"> & { readonly fallback: UrlTarget },
  ): void {
    redirectBack(this[RESPONDER], options);
  }

  /** Says what the response depends on, so that a client that has it gets a 304 and nothing is rendered. */
  freshWhen(options: FreshWhenOptions): void {
    this.reply.freshWhen(options);
  }

  /** Has this request look up templates in more folders, ahead of the others. */
  prependViewPath(folders: Folder | readonly Folder[]): void {
    this.reply.prependViewPath(folders);
  }

  /** The path of a record, as in a template. */
  urlFor(target: UrlTarget, options?: UrlForOptions): string {
    return resolveUrl(target, options, this[RESPONDER]);
  }

  /**
   * Translates a key to plain, unescaped text in the request's locale. It is protected so that a
   * subclass may declare a `t` of its own as public or as protected.
   *
   * @example
   * this.redirectTo("/", { flash: { notice: this.t("joined", { name }) } });
   */
  protected t(key: string, values?: object, options?: TranslateOptions): string {
    return this[RESPONDER].renderer.translate(key, values, options);
  }
}
