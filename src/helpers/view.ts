import type { FastifyReply, FastifyRequest } from "fastify";
import type { RouteHelpers } from "../engine/template-types.ts";
import type { Controller } from "../fastify/controller/controller.ts";
import type { Params } from "../fastify/controller/params.ts";
import type * as helpers from "./all.ts";
import type { MarkupGetters } from "./markup/getters.ts";

/**
 * The helpers that every template has.
 *
 * @example
 * type LinkArguments = Parameters<BuiltInHelpers["linkTo"]>;
 */
export type BuiltInHelpers = typeof helpers & MarkupGetters;

/**
 * The data of a render, or of one partial.
 *
 * @example
 * const locals: Locals = { post, compact: true };
 */
export type Locals = Readonly<Record<string, unknown>>;

/** A function that prints, such as one that spans ERB tags. If it prints nothing, what it returns counts. */
export type Block<Args extends readonly unknown[] = never[]> = (...args: Args) => unknown;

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
export interface View extends BuiltInHelpers, RouteHelpers {
  /** The data of this render, seen by every template in it. It is a copy of the caller's object. */
  readonly assigns: Record<string, unknown>;
  readonly format: string;
  readonly locale: string | undefined;
  readonly variant: string | undefined;
  /** Aborts when the render fails or its client leaves. Pass it to `fetch` and to queries. */
  readonly signal: AbortSignal;
  /** The request that this render answers, if any. */
  readonly request: FastifyRequest | undefined;
  readonly reply: FastifyReply | undefined;
  /** The request's path parameters, body and query. It is empty outside a request. */
  readonly params: Params;
  /** The controller that renders, if one does. */
  readonly controller: Controller | undefined;
}
