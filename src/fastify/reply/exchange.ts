import type { FastifyBaseLogger, FastifyReply, FastifyRequest } from "fastify";
import type { RenderSettings } from "../../helpers/settings.ts";
import type { CsrfTokens, Flash } from "../../rendering/view-request.ts";
import { knownRoutesOf, type RoutedExchange, type RouteTable } from "../../urls/route-table.ts";
import { ReplyTokens } from "./csrf.ts";
import { takeFlash } from "./flash.ts";

/** What @fastify/helmet adds to a reply. */
interface Helmet {
  readonly cspNonce?: { readonly script?: string; readonly style?: string };
}

/** Presents Fastify's request and reply to the folders that do not know Fastify. */
export class FastifyExchange implements RoutedExchange {
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
  /** The controller whose action answers the request, if one does. */
  readonly controller: object | undefined;

  constructor(reply: FastifyReply, controller?: object) {
    this.request = reply.request;
    this.reply = reply;
    this.controller = controller;
  }

  get log(): FastifyBaseLogger {
    return this.request.log;
  }

  get routes(): RouteTable | undefined {
    return knownRoutesOf(this.request.server);
  }

  get actionName(): string | undefined {
    return (this.controller as { actionName: string } | undefined)?.actionName;
  }

  takeFlash(): Flash | undefined {
    return takeFlash(this.reply);
  }

  nonce(kind: "script" | "style"): string | undefined {
    return (this.reply as Helmet).cspNonce?.[kind];
  }

  csrf(settings: RenderSettings): CsrfTokens | undefined {
    return ReplyTokens.of(this.reply, settings);
  }
}
