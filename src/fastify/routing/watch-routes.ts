import type { FastifyInstance, RouteOptions } from "fastify";
import { checkString } from "../../errors/check-options.ts";
import { routeName } from "../../urls/route-name.ts";
import { type Route, routeTableOf } from "../../urls/route-table.ts";
import { paramsIn, parsePattern } from "../../urls/url-pattern.ts";
import { ORIGIN, type RouteOrigin } from "../controller/dispatch.ts";
import { FormSupport } from "./forms.ts";
import { MethodOverride } from "./method-override.ts";

type Marked = { readonly [ORIGIN]?: RouteOrigin } | undefined;

/** Lists the routes that a scope and those inside it add from now on, and lets those that want them take forms. */
export function watchRoutes(app: FastifyInstance): void {
  const table = routeTableOf(app);
  const forms = new FormSupport(app);
  const override = MethodOverride.of(app);
  const gets = new Set<string>();
  app.addHook("onRoute", function (options) {
    const origin = (options.config as Marked)?.[ORIGIN] ?? (options.handler as Marked)?.[ORIGIN];
    origin?.added?.push(options);
    const route = toRoute(options, origin ?? {});
    const path = route.url.replace(/\/$/, "");
    if (route.methods.includes("GET")) gets.add(path);
    else if (route.methods.join() === "HEAD" && gets.has(path)) return;
    if (!origin?.isTwin) table.add(route);

    if (options.config?.forms ?? origin !== undefined) forms.add(this, options);
    override.add(route, options);
  });
}

/** The words that a prefix adds to the names of its routes: `admin` for `/:locale/admin`. */
export function namespaceOf(prefix: string): string {
  return parsePattern(prefix)
    .map((part) => (typeof part === "string" ? decodeURI(part) : ""))
    .join("/");
}

function toRoute(
  { method, url, prefix, config }: RouteOptions & { prefix: string },
  origin: RouteOrigin,
): Route {
  const as = config?.as ?? origin.as;
  const pattern = parsePattern(url);
  return {
    name: as === undefined ? origin.name : routeName(namespaceOf(prefix), checkString(as, "A route's name")),
    methods: [method].flat(),
    url,
    pattern,
    params: paramsIn(pattern),
    prefixParams: paramsIn(parsePattern(prefix)),
    fields: origin.fields ?? new Map(),
    extensions: origin.extensions ?? [],
    controller: origin.controller,
    action: origin.action,
  };
}
