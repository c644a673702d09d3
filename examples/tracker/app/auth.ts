import type { FastifyReply, FastifyRequest } from "fastify";
import { routesOf } from "fastify-action-view";
import { findUser, type User } from "./db/users.ts";

declare module "@fastify/secure-session" {
  interface SessionData {
    userId: number;
  }
}

declare module "fastify-action-view" {
  interface ReplyLocals {
    user?: User;
  }
}

/** Gives every template a `user`, which is `undefined` for a visitor. */
export async function loadUser(request: FastifyRequest, reply: FastifyReply) {
  const id = request.session.get("userId");
  reply.locals.user = id ? await findUser(id) : undefined;
}

export async function requireUser(_request: FastifyRequest, reply: FastifyReply) {
  if (reply.locals.user) return;
  return reply.redirectTo(routesOf(reply).newSessionPath(), { flash: { alert: "Please sign in first." } });
}
