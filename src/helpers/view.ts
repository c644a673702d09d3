// The public View shows Fastify's objects and the controller, whose helpers get the View in turn. These
// two imports of types are therefore the only ones that go against the order of the folders.

import type { FastifyReply, FastifyRequest } from "fastify";
import type { Controller } from "../fastify/controller/controller.ts";
import type { CoreView } from "../handlers/view.ts";
import type { Params } from "../rendering/view-request.ts";
import type { RouteHelpers } from "../urls/route-helpers.ts";
import type * as helpers from "./all.ts";
import type { RESERVED_HELPERS } from "./released.ts";
import type { RequestGetters } from "./request-getters.ts";
import type { MarkupGetters } from "./tags/getters.ts";
import type { TurboGetters } from "./turbo/getters.ts";

export type { Block, Locals } from "../handlers/view.ts";

/**
 * The helpers that every template has.
 *
 * @example
 * type LinkArguments = Parameters<BuiltInHelpers["linkTo"]>;
 */
export type BuiltInHelpers = typeof helpers & MarkupGetters & RequestGetters & TurboGetters;

/** An app extends `View` with its own helpers. A newer built-in helper stays out of it, or the two could conflict. */
type ReservedHelpers = Pick<BuiltInHelpers, (typeof RESERVED_HELPERS)[number]>;

/**
 * What a template sees besides its data: the render's details, and every helper as a method. It is
 * `this` in a helper, the third argument of a builder template, and `view` in ERB.
 *
 * @example
 * const helpers = {
 *   title(this: View, text: string) {
 *     this.provide("title", text);
 *   },
 * };
 */
export interface View extends CoreView, ReservedHelpers, RouteHelpers {
  /** The request that this render answers, if any. */
  readonly request: FastifyRequest | undefined;
  readonly reply: FastifyReply | undefined;
  /** The request's path parameters, body and query. It is empty outside a request. */
  readonly params: Params;
  /** The controller that renders, if one does. */
  readonly controller: Controller | undefined;
}

/**
 * Functions for templates to call, by name. In each, `this` is the view.
 *
 * @example
 * const helpers: Helpers = { shout: (text: string) => text.toUpperCase() };
 */
export type Helpers = Readonly<Record<string, unknown>> & ThisType<View>;
