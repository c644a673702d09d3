import type { CoreView } from "../handlers/view.ts";
import type { RouteHelpers } from "../urls/route-helpers.ts";
import type * as helpers from "./all.ts";
import type { MarkupGetters } from "./tags/getters.ts";

export type { Block, Locals } from "../handlers/view.ts";

/** What the server adds to a view. fastify/augment.ts fills it, since only that folder knows Fastify's types. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be augmented
export interface ServerView {}

/**
 * The helpers that every template has.
 *
 * @example
 * type LinkArguments = Parameters<BuiltInHelpers["linkTo"]>;
 */
export type BuiltInHelpers = typeof helpers & MarkupGetters;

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
export interface View extends CoreView, ServerView, BuiltInHelpers, RouteHelpers {}

/**
 * Functions for templates to call, by name. In each, `this` is the view.
 *
 * @example
 * const helpers: Helpers = { shout: (text: string) => text.toUpperCase() };
 */
export type Helpers = Readonly<Record<string, unknown>> & ThisType<View>;
