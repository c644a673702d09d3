import { acceptAssigns, checkRenderOptions } from "../../engine/render-options.ts";
import { checkOptions } from "../../errors/check-options.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { mayRedirectTo, toHeaderUrl } from "../../urls/redirect-target.ts";
import { resolveUrl, type UrlTarget } from "../../urls/url-for.ts";
import { redirectSender } from "../reply/redirect.ts";
import { REPLY_OPTION_NAMES, type ReplyRenderOptions } from "../reply/render-reply.ts";
import { closeSourcesAtEnd } from "../reply/response-end.ts";
import { type Status, statusCodeOf } from "../reply/status.ts";
import type { ControllerRenderOptions, RedirectOptions } from "./options.ts";
import type { Responder } from "./responder.ts";

const TEMPLATE_OPTION_NAMES = REPLY_OPTION_NAMES.filter((name) => name !== "controller");

/** Checks the data and options of a render now, while the stack still shows the action. */
export function renderOptions(
  responder: Responder,
  by: string,
  assigns: object | undefined,
  options: ControllerRenderOptions = {},
): ReplyRenderOptions {
  acceptAssigns(assigns);
  closeSourcesAtEnd(responder.exchange.reply, [assigns]);
  checkRenderOptions(options, TEMPLATE_OPTION_NAMES, by);
  return responder.resolve(options);
}

export function head(responder: Responder, status: Status, headers: Readonly<Record<string, unknown>>): void {
  const code = statusCodeOf(status);
  const entries = Object.entries(headers)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => {
      if (name.toLowerCase() === "location")
        return [name, toHeaderUrl(resolveUrl(value, undefined, responder))];
      return [name === "contentType" ? "content-type" : name, value];
    });
  responder.respond(
    "head",
    () => void responder.exchange.reply.code(code).headers(Object.fromEntries(entries)).send(),
  );
}

export function redirect(responder: Responder, target: UrlTarget, options: RedirectOptions): void {
  responder.respond("a redirect", redirectSender(responder, target, options));
}

export function redirectBack(responder: Responder, options: RedirectOptions & { fallback: UrlTarget }): void {
  checkOptions(options, ["fallback", "status", "allowOtherHost", "flash"], "redirectBack");
  const { fallback, ...rest } = options;
  if (!fallback)
    throw invalidArgument('redirectBack needs a fallback, as in redirectBack({ fallback: "/" }).');
  const referrer = toHeaderUrl(responder.exchange.reply.request.headers.referer ?? "");
  const isUsable = /^https?:\/\//i.test(referrer) && mayRedirectTo(referrer, rest.allowOtherHost, responder);
  redirect(responder, isUsable ? referrer : fallback, rest);
}
