import type { RouteShorthandOptions } from "fastify";
import type { ControllerClass } from "../controller/declarations.ts";

/** The verb of an action that is not one of the seven, in either case. */
type Verb = "get" | "post" | "patch" | "put" | "delete";

export type Verbs = Verb | Uppercase<Verb> | readonly (Verb | Uppercase<Verb>)[];

/**
 * The options of `app.resources` and `app.resource`.
 *
 * @example
 * app.resources("posts", PostsController, { except: ["destroy"], member: { preview: "get" } });
 */
export interface ResourceOptions {
  readonly only?: string | readonly string[];
  readonly except?: string | readonly string[];
  /** What stands in URLs in place of the name. */
  readonly path?: string;
  /** What stands in the names of helpers in place of the name. */
  readonly as?: string;
  /** The name of the parameter for a member, and of the field of a record that fills it. By default, `id`. */
  readonly param?: string;
  /** What stands in URLs for an action, such as `new`. */
  readonly pathNames?: Readonly<Record<string, string>>;
  /** A regular expression for a parameter. Any other name is one of Fastify's constraints, such as `host`. */
  readonly constraints?: Readonly<Record<string, unknown>>;
  /** More actions on one member, with their verbs. */
  readonly member?: Readonly<Record<string, Verbs>>;
  /** More actions on the collection, with their verbs. */
  readonly collection?: Readonly<Record<string, Verbs>>;
  /** Whether members, here and in nested resources, are reached without their parents. */
  readonly shallow?: boolean;
  /** `false` leaves out the routes that end in `.format`. */
  readonly format?: boolean;
  /** Fastify's options for every route. Nested resources get all of them but the schema. */
  readonly routeOptions?: RouteShorthandOptions;
  /** Fastify's options for the route of one action. Its hooks run after those for every route. */
  readonly actions?: Readonly<Record<string, RouteShorthandOptions>>;
}

export const RESOURCE_OPTION_NAMES: readonly string[] = Object.keys({
  only: true,
  except: true,
  path: true,
  as: true,
  param: true,
  pathNames: true,
  constraints: true,
  member: true,
  collection: true,
  shallow: true,
  format: true,
  routeOptions: true,
  actions: true,
} satisfies Record<keyof ResourceOptions, true>);

/** Declares the resources inside another. */
export type Nesting = (parent: ResourceRouter) => void;

/**
 * What declares resources: an app, or a resource for those nested in it.
 *
 * @example
 * const commentable = (parent: ResourceRouter) => parent.resources("comments", CommentsController);
 */
export interface ResourceRouter<Result = void> {
  resources(
    name: string,
    controller: ControllerClass,
    options?: ResourceOptions | Nesting,
    nest?: Nesting,
  ): Result;
  resource(
    name: string,
    controller: ControllerClass,
    options?: ResourceOptions | Nesting,
    nest?: Nesting,
  ): Result;
}
