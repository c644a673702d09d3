import { ViewError } from "../errors/view-error.ts";
import type { CoreSettings } from "../rendering/settings.ts";
import type { Exchange } from "../rendering/view-request.ts";
import type { UrlContext } from "./base-url.ts";
import type { UrlPattern } from "./url-pattern.ts";

/** As much of a controller class as this folder knows. */
export interface RouteController {
  new (...args: never[]): object;
  readonly prototype: object;
  readonly name: string;
}

/** One route of an app. The twins that serve HEAD and `.format` are not listed. */
export interface Route {
  /** `editPost`, for the helpers `editPostPath` and `editPostUrl`. */
  readonly name: string | undefined;
  readonly methods: readonly string[];
  /** The URL as Fastify has it, with the prefix. */
  readonly url: string;
  readonly pattern: UrlPattern;
  readonly params: readonly string[];
  /** Those of the parameters that are in the prefix. A helper takes them from the request if it must. */
  readonly prefixParams: readonly string[];
  /** The field of a record that fills a parameter, where a resource says so: `id` for `postId`. */
  readonly fields: ReadonlyMap<string, string>;
  /** What may follow the URL after a dot, to name a format. */
  readonly extensions: readonly string[];
  /** The class whose action serves the route. */
  readonly controller: RouteController | undefined;
  readonly action: string | undefined;
}

/** The routes of one app, from all of its scopes, in the order in which they were added. */
export class RouteTable {
  readonly routes: Route[] = [];
  readonly named = new Map<string, Route>();
  /** Whether the app has declared a resource. If not, records get their paths by convention. */
  hasResources = false;
  /** Counts the changes, so that what was looked up in the table can be checked. */
  version = 0;
  /** Names that a route has besides another. A route that the app gives such a name takes it over. */
  private readonly spare = new Set<string>();
  private readonly listeners: ((name: string) => void)[] = [];

  add(route: Route): void {
    const { name, url } = route;
    this.version++;
    if (name !== undefined && this.named.get(name)?.url !== url && this.spare.delete(name)) {
      // The listeners know this name already, and its helpers look the route up on each call.
      this.routes.push(route);
      this.named.set(name, route);
      return;
    }
    const namesake = name === undefined ? undefined : this.named.get(name);
    if (namesake && namesake.url !== url) {
      throw new ViewError(
        "AV_ROUTE",
        `The routes ${namesake.url} and ${url} are both named "${name}". Give one of them another name with as.`,
      );
    }
    this.routes.push(route);
    if (name === undefined || namesake) return;
    this.named.set(name, route);
    for (const listener of this.listeners) listener(name);
  }

  /** Lets a route answer to one more name, unless another route has that name. */
  alias(route: Route & { readonly name: string }): void {
    if (this.named.has(route.name)) return;
    this.version++;
    this.named.set(route.name, route);
    this.spare.add(route.name);
    for (const listener of this.listeners) listener(route.name);
  }

  /** Lets a later route take a name over, because its present route has an alias too. */
  release(name: string): void {
    this.spare.add(name);
  }

  /** Calls the listener with each route's name, including those that are added later. */
  eachName(listener: (name: string) => void): void {
    for (const name of this.named.keys()) listener(name);
    this.listeners.push(listener);
  }
}

/**
 * The route table is kept on the HTTP server, the one thing that all scopes of an app share. The symbol is a
 * registered one, because the command line may be another copy of this package than the app's.
 */
const TABLE = Symbol.for("fastify-action-view.routes");

type Server = { [TABLE]?: RouteTable };

/** An app's routes, or `undefined` if it has no plugin to list them. */
export function knownRoutesOf(app: { readonly server: object } | undefined): RouteTable | undefined {
  return (app?.server as Server | undefined)?.[TABLE];
}

/** The routes that were added where the plugin could see them. Any scope of the app gives the same table. */
export function routeTableOf(app: { readonly server: object }): RouteTable {
  const server = app.server as Server;
  server[TABLE] ??= new RouteTable();
  return server[TABLE];
}

/** Where an engine's settings keep the routes for renders outside a request. Inner engines inherit them with the settings. */
export const ROUTES = Symbol("routes");

export type RoutedSettings = CoreSettings & { [ROUTES]?: RouteTable };

/** A request knows the routes of its own app. That matters when several apps share one engine. */
export interface RoutedExchange extends Exchange {
  readonly routes?: RouteTable | undefined;
}

export function routesFor({ settings, exchange }: UrlContext): RouteTable | undefined {
  return (exchange as RoutedExchange | undefined)?.routes ?? (settings as RoutedSettings)[ROUTES];
}
