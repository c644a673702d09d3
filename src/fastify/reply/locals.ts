import type { FastifyInstance, FastifyReply } from "fastify";
import { closeSourcesAtEnd } from "./response-end.ts";

/**
 * The data that every render on a reply gets. Augment it to give those values types.
 *
 * @example
 * declare module "fastify-action-view" {
 *   interface ReplyLocals { user?: User }
 * }
 */
export interface ReplyLocals {
  [name: string]: unknown;
}

const LOCALS = Symbol("locals");

type Holder = FastifyReply & { [LOCALS]: FastifyReply["locals"] | null };

/** Gives replies their `locals`, made on first use, unless @fastify/view or the app has done so. */
export function decorateLocals(app: FastifyInstance): void {
  // A response that renders nothing must close the sources among them too.
  app.addHook("onSend", holdSources);
  app.addHook("onError", holdSources);
  if (app.hasReplyDecorator("locals")) return;
  app.decorateReply(LOCALS, null);
  app.decorateReply("locals", {
    getter(this: FastifyReply) {
      const holder = this as Holder;
      holder[LOCALS] ??= {};
      return holder[LOCALS];
    },
    setter(this: FastifyReply, locals: FastifyReply["locals"]) {
      (this as Holder)[LOCALS] = locals;
    },
  });
}

function holdSources(_request: unknown, reply: FastifyReply, _payload: unknown, done: () => void): void {
  if ((reply as Holder)[LOCALS] !== null) closeSourcesAtEnd(reply, [reply.locals]);
  done();
}
