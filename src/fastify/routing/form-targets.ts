import type { IncomingMessage } from "node:http";
import type { FastifyInstance, RouteOptions } from "fastify";
import type { Route } from "../../urls/route-table.ts";

/** The verbs that `_method` may name. */
export const VERBS: readonly string[] = ["PATCH", "PUT", "DELETE"];

/** What a route allows a request. A `handlerTimeout` of 0 is none. */
export interface Limits {
  readonly bodyLimit: number;
  readonly handlerTimeout: number;
}

/** The routes that one form post may reach. */
export interface Targets {
  /** The routes that take forms, by the verb that `_method` would name. */
  readonly verbs: ReadonlyMap<string, Limits>;
  /** The POST route, if there is one. The limits of a route that the plugin has not seen are a guess. */
  readonly post: (Limits & { readonly isSeen: boolean }) | undefined;
}

interface Entry {
  readonly route: Route;
  readonly path: RegExp;
  /** Other plugins may still change these, so they are read when a request comes. */
  readonly options: RouteOptions;
}

/** Tells where a form post could go, before any of its body is read. */
export class FormTargets {
  private readonly app: FastifyInstance;
  private readonly overridable: Entry[] = [];
  private readonly posts: Entry[] = [];

  constructor(app: FastifyInstance) {
    this.app = app;
  }

  get isEmpty(): boolean {
    return this.overridable.length === 0;
  }

  add(route: Route, options: RouteOptions): void {
    const entry = (): Entry => ({ route, path: roughly(route), options });
    if (route.methods.includes("POST")) this.posts.push(entry());
    if (options.config?.forms && route.methods.some((method) => VERBS.includes(method)))
      this.overridable.push(entry());
  }

  /** `undefined` if `_method` can change nothing for this request. */
  of(request: IncomingMessage): Targets | undefined {
    const url = request.url!.split("?", 1)[0]!;
    const near = this.overridable.filter(({ path }) => path.test(url));
    if (near.length === 0) return undefined;
    const postParams = this.paramsFound("POST", url, request);
    const post = this.posts.find((entry) => entry.path.test(url) && isFound(entry, postParams));
    // `POST /posts/import` is another URL than `/posts/:id`. Unless it takes forms, its body is its own.
    const isPlain = postParams !== undefined && !postParams.includes("*") && !post?.options.config?.forms;
    const verbs = new Map<string, Limits>();
    for (const verb of VERBS) {
      const params = this.paramsFound(verb, url, request);
      const entry = near.find((each) => each.route.methods.includes(verb) && isFound(each, params));
      if (entry && !(isPlain && countIds(postParams) < countIds(params ?? entry.route.params)))
        verbs.set(verb, this.limitsOf(entry));
    }
    if (verbs.size === 0) return undefined;
    return { verbs, post: (post ?? postParams) && { ...this.limitsOf(post), isSeen: post !== undefined } };
  }

  /** The router knows the routes of every scope, but all that it tells of a match is its parameters. */
  private paramsFound(method: string, url: string, { headers }: IncomingMessage): string[] | undefined {
    const host = headers.host ?? headers[":authority"];
    const version = this.app.hasConstraintStrategy("version") ? headers["accept-version"] : undefined;
    const constraints = { host, version } as Record<string, string>;
    const found = this.app.findRoute({ method, url, constraints });
    return found ? Object.keys(found.params) : undefined;
  }

  private limitsOf(entry: Entry | undefined): Limits {
    const server: Partial<Limits> = this.app.initialConfig;
    const own: Partial<Record<keyof Limits, number | undefined>> = entry?.options ?? {};
    return {
      bodyLimit: own.bodyLimit ?? server.bodyLimit!,
      handlerTimeout: own.handlerTimeout ?? server.handlerTimeout ?? 0,
    };
  }
}

/** Whether the router's match may be this route. Only the router can work out an app's own constraints. */
function isFound({ route, options }: Entry, params: readonly string[] | undefined): boolean {
  if (Object.keys(options.constraints ?? {}).some((name) => name !== "host" && name !== "version"))
    return true;
  const required = route.pattern.flatMap((part) =>
    typeof part === "string" || part.optional ? [] : part.name,
  );
  return params !== undefined && [route.params, required].some((names) => names.join() === params.join());
}

function countIds(params: readonly string[]): number {
  return params.filter((name) => name !== "format").length;
}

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
