import type { FastifyReply } from "fastify";
import { acceptAssigns } from "../../engine/render-options.ts";
import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument, ViewError } from "../../errors/view-error.ts";
import type { RenderSettings } from "../../helpers/settings.ts";
import type { UrlContext } from "../../urls/base-url.ts";
import { resolveUrl } from "../../urls/url-for.ts";
import { watchAnswer } from "../patches/watch-answer.ts";
import type { FastifyExchange } from "../reply/exchange.ts";
import { negotiate } from "../reply/negotiate.ts";
import { type ReplyRenderOptions, setHeaders } from "../reply/render-reply.ts";
import { statusCodeOf } from "../reply/status.ts";
import { ActionRenderer } from "./action-renderer.ts";
import type { ControllerClass } from "./declarations.ts";
import { type FormatHandlers, RESPONSE_OPTION_NAMES, type ResponseOptions } from "./options.ts";

/** Where a controller keeps its responder, clear of any name that a subclass may use. */
export const RESPONDER = Symbol("responder");

/**
 * The one response of an action. It is noted when the action asks for it and sent when the action
 * ends, so that a second one, or a failure after it, is an ordinary error and not half a response.
 */
export class Responder implements UrlContext {
  readonly exchange: FastifyExchange;
  readonly renderer: ActionRenderer;
  readonly settings: RenderSettings;
  private readonly controllerClass: ControllerClass;
  private readonly action: string;
  private readonly isAnswered: () => boolean;
  private response: { readonly by: string; readonly send: () => unknown } | undefined = undefined;
  private handled: Promise<unknown> | undefined = undefined;

  constructor(exchange: FastifyExchange, controllerClass: ControllerClass, action: string) {
    this.exchange = exchange;
    this.renderer = new ActionRenderer(exchange, controllerClass, action);
    this.settings = this.renderer.engine.settings;
    this.controllerClass = controllerClass;
    this.action = action;
    this.isAnswered = watchAnswer(exchange.reply, guardScript);
  }

  /** Whether a response is on its way, by the reply's own methods too. */
  get hasSent(): boolean {
    return this.isAnswered();
  }

  respond(by: string, send: () => unknown): void {
    if (this.response || this.hasSent) throw this.twice(this.response?.by ?? "the reply", by);
    this.response = { by, send };
  }

  /** Responds with a body that needs no template. */
  respondWith(by: string, format: string, body: unknown, options: ResponseOptions): void {
    checkOptions(options, RESPONSE_OPTION_NAMES, by);
    const resolved = this.resolve(options);
    this.respond(by, () => {
      setHeaders(this.exchange.reply, format, this.renderer.formats, resolved);
      this.exchange.reply.send(body);
    });
  }

  /** Options as a reply takes them. */
  resolve({ location, status, ...rest }: ResponseOptions): ReplyRenderOptions {
    return {
      ...rest,
      status: status === undefined ? status : statusCodeOf(status),
      location: location === undefined ? location : resolveUrl(location, undefined, this),
    };
  }

  respondTo(handlers: FormatHandlers): void {
    const { renderer } = this;
    if (this.handled) throw this.twice("respondTo", "respondTo");
    checkOptions(handlers, [...renderer.formats.names, "any"], "respondTo");
    const formats = Object.keys(handlers).filter((format) => format !== "any");
    renderer.format = handlers.any
      ? negotiate(this.exchange.reply, formats, renderer.formats)
      : renderer.choose(formats);
    const handler = handlers[renderer.format ?? "any"];
    if (handler !== true && typeof handler !== "function")
      throw invalidArgument(
        `respondTo takes a function or true for each format, but got ${describe(handler)}.`,
      );
    this.handled = Promise.resolve(handler === true ? undefined : handler.call(this.exchange.controller));
    // It is awaited when the action ends, which may be long after it has failed.
    this.handled.catch(() => {});
  }

  /** Sends the response, given what the action returned. It gives a promise only if it has to wait. */
  finish(result: unknown): unknown {
    acceptAssigns(result as object);
    if (!this.handled) return this.send((result ?? undefined) as object | undefined);
    return this.handled.then((handled) => {
      acceptAssigns(handled as object);
      return this.send((result ?? handled) ? { ...(result as object), ...(handled as object) } : undefined);
    });
  }

  private send(assigns: object | undefined): unknown {
    if (this.hasSent) {
      if (this.response) throw this.twice(this.response.by, "the reply");
      return undefined;
    }
    // After respondTo, the action's assigns are for the formats that have a template.
    if (this.response && assigns && !this.handled)
      throw this.twice(this.response.by, "the assigns that it returns");
    this.response ??= { by: "its own template", send: () => this.renderer.sendOwn(assigns) };
    return this.response.send();
  }

  private twice(first: string, second: string): ViewError {
    return new ViewError(
      "AV_DOUBLE_RESPONSE",
      `${this.controllerClass.name}.${this.action} responds twice: with ${first}, and then with ${second}. Responding does not end an action, ` +
        "so write return before the first.",
    );
  }
}

/** Another site could load a script with the user's cookies, and watch what it does to the page. */
function guardScript(reply: FastifyReply): void {
  const policy = "cross-origin-resource-policy";
  if (String(reply.getHeader("content-type")).startsWith("text/javascript") && !reply.hasHeader(policy))
    reply.header(policy, "same-origin");
}
