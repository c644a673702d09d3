import type { IncomingMessage } from "node:http";
import type { FastifyInstance, FastifyRequest, onRequestHookHandler, RouteOptions } from "fastify";
import { entryOf } from "../../support/entry-of.ts";
import type { Route } from "../../urls/route-table.ts";
import { refusal } from "../controller/nest-fields.ts";
import { beforeRouting } from "../patches/before-routing.ts";
import { rootScopeOf } from "../patches/root-scope.ts";
import { findMethod, type Search } from "./find-method.ts";
import { methodOf } from "./form-method.ts";
import { FormTargets, type Targets } from "./form-targets.ts";

const FORM = /^(?:application\/x-www-form-urlencoded|multipart\/form-data)\s*(?:;|$)/i;

const overrides = new WeakMap<object, MethodOverride>();

/** The requests whose bodies were searched for `_method`. */
const searches = new WeakMap<object, Search & Targets>();

/**
 * Lets a form's `_method` choose the verb. The request must become that verb before it is routed,
 * or it would pass another route's hooks, or some hooks twice.
 */
export class MethodOverride {
  private readonly app: FastifyInstance;
  private readonly targets: FormTargets;

  private constructor(app: FastifyInstance) {
    this.app = app;
    this.targets = new FormTargets(app);
  }

  /** All scopes of an app share its router, so they also share one override. */
  static of(app: FastifyInstance): MethodOverride {
    return entryOf(overrides, app.server, () => new MethodOverride(rootScopeOf(app)));
  }

  add(route: Route, options: RouteOptions): void {
    const wasEmpty = this.targets.isEmpty;
    this.targets.add(route, options);
    // An app that has no route for `_method` pays nothing.
    if (!wasEmpty || this.targets.isEmpty) return;
    beforeRouting(this.app, "actionViewMethodOverride", (request, proceed) => this.inspect(request, proceed));
    this.app.addHook("onRequest", guard);
  }

  private inspect(request: IncomingMessage, proceed: (error: null) => void): void {
    const targets = hasForm(request) ? this.targets.of(request) : undefined;
    if (targets === undefined) {
      proceed(null);
      return;
    }
    findMethod(request, targets, (search) => {
      request.method = search.method ?? request.method;
      searches.set(request, { ...search, ...targets });
      proceed(null);
    });
  }
}

function hasForm(request: IncomingMessage): boolean {
  if (request.method !== "POST") return false;
  const { headers } = request;
  return FORM.test(headers["content-type"] ?? "") && headers["content-length"] !== "0";
}

/** This runs for every route of the app, since the router may choose one that the plugin has never seen. */
const guard: onRequestHookHandler = (request, reply, done) => {
  const search = request.raw.method === "GET" ? undefined : searches.get(request.raw);
  if (search === undefined) return done();
  const { method, stoppedBy, limits, post } = search;
  // Any site can post a form. A route that did not ask for forms may count on its verb to keep them out.
  if (method !== undefined && !request.is404 && !request.routeOptions.config.forms)
    return reply.callNotFound();

  // A route that the plugin has not seen may allow more time, so its own clock decides.
  const isLate = stoppedBy === "handlerTimeout" && (method !== undefined || post?.isSeen !== false);
  // Where there is a route, its parser refuses a large body.
  const isTooLarge = stoppedBy === "bodyLimit" && request.is404;
  if (!isLate && !isTooLarge) return done();
  // The client may still be sending.
  if (request.raw.httpVersionMajor === 1) reply.header("connection", "close");
  import("fastify").then(({ errorCodes }) => {
    const { FST_ERR_HANDLER_TIMEOUT: Timeout, FST_ERR_CTP_BODY_TOO_LARGE: TooLarge } = errorCodes;
    done(
      isLate ? new Timeout(limits.handlerTimeout, request.routeOptions.url ?? request.url) : new TooLarge(),
    );
  }, done);
};

/** Refuses a form whose `_method` came after the search had stopped, since the wrong action would run. */
export function checkMethod(request: FastifyRequest, field: unknown): void {
  const search = searches.get(request.raw);
  const method = methodOf(field);
  if (!search?.stoppedBy || method === request.method || !search.verbs.has(method!)) return;
  throw refusal(
    413,
    "AV_LIMIT",
    "The field _method comes too late in this form. Put it before the large fields.",
  );
}
