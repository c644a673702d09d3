import type { FastifyReply } from "fastify";
import { Engine } from "../../engine/engine.ts";
import { type RailsOptions, warnOfRailsOptions } from "../../errors/rails-options.ts";
import { isStatus, statusCodeOf } from "./status.ts";

const asOption = (example: string): string =>
  `Options follow the assigns, as in render(name, assigns, { ${example} }).`;

const asFlash = (type: string): string =>
  `For a message, write request.flash("${type}", text) or redirectTo(target, { flash: { ${type}: text } }), and print flash.${type}.`;

const SPELLINGS: RailsOptions = {
  status: asOption("status: 422"),
  layout: asOption("layout: false"),
  contentType: asOption('contentType: "text/plain"'),
  content_type: asOption('contentType: "text/plain"'),
  locals: "Pass the values themselves, as in render(name, { post }).",
  notice: asFlash("notice"),
  alert: asFlash("alert"),
};

/** Warns in development of assigns that look like the options of Rails's `render`, unless that option is given too. */
export function warnOfRailsAssigns(reply: FastifyReply, assigns: object | undefined, options: object): void {
  const { settings } = Engine.of(reply.server.views);
  if (!settings.reload || !assigns) return;
  const suspects = Object.entries(assigns).filter(([name, value]) => {
    if (Object(options)[name] !== undefined) return false;
    // A record's status, such as "open", and the code that an error page shows, are plainly data.
    if (name === "status") return isStatus(value) && statusCodeOf(value) !== reply.statusCode;
    return name === "locals" || typeof value === "string" || value === false;
  });
  warnOfRailsOptions(settings, Object.fromEntries(suspects), SPELLINGS, "render", "an assign");
}
