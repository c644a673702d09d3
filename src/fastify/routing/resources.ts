import type { FastifyInstance, onRequestHookHandler, RouteOptions, RouteShorthandOptions } from "fastify";
import { Engine } from "../../engine/engine.ts";
import { checkOptions, checkString } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { inflectorOf, RELEASED_INFLECTOR } from "../../support/inflection.ts";
import { routeTableOf } from "../../urls/route-table.ts";
import { Controller } from "../controller/controller.ts";
import { type ControllerClass, foldersOf, hasAction, templateOfAction } from "../controller/declarations.ts";
import { ORIGIN, type RouteOrigin } from "../controller/dispatch.ts";
import { shareHooks } from "../patches/share-hooks.ts";
import {
  addUnderBothNames,
  copyReleasedParams,
  type NamedRoute,
  withReleasedPlaces,
} from "./released-names.ts";
import { type Place, Resource, TOP } from "./resource.ts";
import {
  type Nesting,
  RESOURCE_OPTION_NAMES,
  type ResourceOptions,
  type ResourceRouter,
} from "./resource-options.ts";
import { HOOKS, mergeRouteOptions, withoutBodySchema } from "./route-options.ts";

type Declaration = Parameters<ResourceRouter["resources"]>;

/** What a resource hands down to those nested in it. */
interface Parent {
  readonly place: Place;
  /** The same place, named by the inflection of version 0.1. */
  readonly releasedPlace: Place;
  readonly options: Pick<ResourceOptions, "shallow" | "format" | "pathNames" | "routeOptions">;
}

export function resources(this: FastifyInstance, ...declaration: Declaration): FastifyInstance {
  routerIn(this, { place: TOP, releasedPlace: TOP, options: {} }).resources(...declaration);
  return this;
}

export function resource(this: FastifyInstance, ...declaration: Declaration): FastifyInstance {
  routerIn(this, { place: TOP, releasedPlace: TOP, options: {} }).resource(...declaration);
  return this;
}

function routerIn(app: FastifyInstance, parent: Parent): ResourceRouter {
  return {
    resources: (...declaration) => declare(app, parent, false, declaration),
    resource: (...declaration) => declare(app, parent, true, declaration),
  };
}

function declare(
  app: FastifyInstance,
  parent: Parent,
  isSingular: boolean,
  [name, controller, third = {}, fourth]: Declaration,
): void {
  const [given, nest]: [ResourceOptions, Nesting?] =
    typeof third === "function" ? [{}, third] : [third, fourth];
  checkString(name, "A resource's name");
  checkOptions(given, RESOURCE_OPTION_NAMES, `The resource ${describe(name)}`);
  if (!(controller?.prototype instanceof Controller))
    throw invalidArgument(
      `The resource ${describe(name)} needs a class that extends Controller, but got ${describe(controller)}.`,
    );
  const options = {
    ...parent.options,
    ...given,
    pathNames: { ...parent.options.pathNames, ...given.pathNames },
  };
  const inflector = inflectorOf(Engine.of(app.views).settings.inflections);
  const resource = new Resource(name, isSingular, options, parent.place, inflector);
  const released = new Resource(name, isSingular, options, parent.releasedPlace, RELEASED_INFLECTOR);
  const { [resource.param]: _own, ...constraints } = given.constraints ?? {};
  const shared = [given.routeOptions, { constraints }].reduce<RouteShorthandOptions>(
    mergeRouteOptions,
    parent.options.routeOptions ?? {},
  );

  const routes = routesToServe(app, withReleasedPlaces(resource, released), controller, options);
  addRoutes(app, routes, controller, options, shared);
  const { schema: _schema, ...routeOptions } = shared;
  const { shallow, format, pathNames } = options;
  nest?.(
    routerIn(app, {
      place: resource.inside,
      releasedPlace: released.inside,
      options: { shallow, format, pathNames, routeOptions },
    }),
  );
}

/** The routes that have an action or a template. */
function routesToServe(
  app: FastifyInstance,
  routes: readonly NamedRoute[],
  controller: ControllerClass,
  options: ResourceOptions,
): NamedRoute[] {
  const { catalog } = Engine.of(app.views).lookup;
  const folders = foldersOf(controller);
  const askedFor = [options.only ?? [], Object.keys({ ...options.member, ...options.collection })].flat();
  return routes.filter(({ action }) => {
    const exists = hasAction(controller, action) || templateOfAction(action, folders, catalog) !== undefined;
    if (!exists && askedFor.includes(action))
      app.log.warn(
        `${controller.name} has neither an action nor a template named "${action}", so that has no route`,
      );
    return exists;
  });
}

function addRoutes(
  app: FastifyInstance,
  routes: readonly NamedRoute[],
  controller: ControllerClass,
  { format, actions = {} }: ResourceOptions,
  shared: RouteShorthandOptions,
): void {
  const add = (
    { action, methods, place, releasedPlace }: NamedRoute,
    url: string,
    origin: RouteOrigin,
  ): RouteOptions[] => {
    const hasBody = methods.every((method) => method !== "GET" && method !== "DELETE");
    const own = Object.hasOwn(actions, action) ? actions[action] : undefined;
    const options = [
      copyReleasedParams(place, releasedPlace),
      hasBody ? shared : withoutBodySchema(shared),
      own,
      origin.isTwin ? UNDOCUMENTED : undefined,
    ].reduce<RouteShorthandOptions>(mergeRouteOptions, requireIds(place));
    const added: RouteOptions[] = [];
    const config = { ...options.config, [ORIGIN]: { ...origin, added } };
    const handler = (controller as typeof Controller).action(action);
    app.route({
      ...options,
      method: methods.length === 1 ? methods[0]! : [...methods],
      url,
      config,
      handler,
    });
    // The config lives as long as the app, and need not keep these.
    return added.splice(0);
  };
  routeTableOf(app).hasResources = true;

  // Only a known format counts as an extension, so an id may have dots in it. Of two patterns for
  // an id the router tries the older first, so those with an extension come before any other.
  const extensions = format === false ? [] : Engine.of(app.views).loader.formats.extensions;
  const twins = new Map<NamedRoute, RouteOptions[]>();
  for (const route of routes.toSorted((a, b) => a.verb.length - b.verb.length)) {
    if (extensions.length === 0 || route.place.url === "") continue;
    const url = `${route.place.url.replace(/\/:\w+$/, "$&(.+)")}.:format(${extensions.join("|")})`;
    twins.set(route, add(route, url, { isTwin: true }));
  }
  for (const route of routes) {
    const { action, place } = route;
    const origin = {
      controller,
      action,
      fields: place.fields,
      extensions: twins.has(route) ? extensions : [],
    };
    const added = addUnderBothNames(app, route, (name) => add(route, place.url || "/", { ...origin, name }));
    for (const twin of twins.get(route) ?? []) {
      const original = added.find(({ method }) => String(method) === String(twin.method));
      if (original) shareHooks(original, twin, HOOKS);
    }
  }
}

/** This keeps a twin out of @fastify/swagger's document, whatever the app's `transform` makes of a schema. */
const UNDOCUMENTED = { schema: { hide: true }, config: { swaggerTransform: false } } as RouteShorthandOptions;

/** The router lets a parameter be empty. A pattern would stop that, but it would change the route's URL and rank. */
function requireIds({ fields }: Place): RouteShorthandOptions {
  const names = [...fields.keys()];
  const onRequest: onRequestHookHandler = (request, reply, done) => {
    const params = request.params as Record<string, unknown>;
    if (names.some((name) => params[name] === "")) reply.callNotFound();
    else done();
  };
  return names.length === 0 ? {} : { onRequest };
}
