import type { IncomingMessage } from "node:http";
import type { FastifyInstance, onRequestHookHandler, RouteOptions } from "fastify";
import { entryOf } from "../lookup/entry-of.ts";
import type { Route } from "../urls/route-table.ts";
import { methodIn, peekBody } from "./form-method.ts";

const VERBS = ["PATCH", "PUT", "DELETE"];
const FORM = /^(?:application\/x-www-form-urlencoded|multipart\/form-data)\s*(?:;|$)/i;

const overrides = new WeakMap<object, MethodOverride>();
const overridden = new WeakSet<object>();

/**
 * Lets a form's `_method` choose the verb. The request must become that verb before it is routed,
 * or it would pass another route's hooks, or some hooks twice. The one public place where a request
 * can wait before that is an async constraint, so this is one that never constrains anything.
 */
export class MethodOverride {
  private readonly app: FastifyInstance;
  private readonly targets: { readonly path: RegExp; readonly methods: readonly string[] }[] = [];

  private constructor(app: FastifyInstance) {
    this.app = app;
  }

  /** All scopes of an app share its router, and so this. */
  static of(app: FastifyInstance): MethodOverride {
    return entryOf(overrides, app.server, () => new MethodOverride(app));
  }

  allow(route: Route): void {
    const methods = route.methods.filter((method) => VERBS.includes(method));
    if (methods.length === 0) return;
    // An app that has no such route pays nothing.
    if (this.targets.length === 0) this.install();
    this.targets.push({ path: roughly(route), methods });
  }

  /** Any site can post a form. A route that did not ask for forms may count on its verb to keep them out. */
  forbid({ methods }: Route, options: RouteOptions): void {
    if (methods.some((method) => VERBS.includes(method)))
      options.onRequest = [refuse, options.onRequest ?? []].flat();
  }

  private install(): void {
    const deriveConstraint = (
      request: IncomingMessage,
      _context: unknown,
      done: (error: null) => void,
    ): void => {
      if (request.method === "POST") this.inspect(request, () => done(null));
      else done(null);
    };
    this.app.addConstraintStrategy({
      name: "actionViewMethodOverride",
      // This is what makes the router ask a strategy that no route uses.
      mustMatchWhenDerived: true,
      storage: () => new Map(),
      // Fastify's types know only the strategies that answer at once.
      deriveConstraint: deriveConstraint as never,
    });
  }

  private inspect(request: IncomingMessage, proceed: () => void): void {
    const type = request.headers["content-type"] ?? "";
    const url = FORM.test(type) ? request.url!.split("?", 1)[0]! : undefined;
    const methods = url ? this.targets.flatMap(({ path, methods }) => (path.test(url) ? methods : [])) : [];
    if (methods.length === 0) {
      proceed();
      return;
    }
    peekBody(request, (start) => {
      const method = methodIn(start, type);
      if (method !== undefined && methods.includes(method)) {
        request.method = method;
        overridden.add(request);
      }
      proceed();
    });
  }
}

const refuse: onRequestHookHandler = (request, reply, done) => {
  if (overridden.has(request.raw)) reply.callNotFound();
  else done();
};

/** Matches every path that a route does, and perhaps some more. The router has the last word. */
function roughly({ pattern }: Route): RegExp {
  const literal = (text: string): string => text.replace(/[^\w/]/g, "\\$&");
  const outline = pattern.map((part) => {
    if (typeof part === "string") return literal(part);
    return part.name === "*" || part.optional ? "\0\0" : "\0";
  });
  const [fixed = "", rest] = outline.join("").split("\0\0");
  const segments = fixed
    .split("/")
    .filter(Boolean)
    .map((segment) => `/+(?!/)${segment.replace(/\0.*/, "[^/]*")}`);
  return new RegExp(`^${segments.join("")}${rest === undefined ? "/*$" : ""}`, "i");
}
