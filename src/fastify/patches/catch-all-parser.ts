import type { FastifyInstance } from "fastify";

/** Fastify keeps the parser for `*` under an empty key. No string asks for that, but a pattern is looked up by its text. */
const CATCH_ALL: RegExp = Object.assign(/^/, { toString: () => "" });

/**
 * Whether a scope has a parser for `*`, which `hasContentTypeParser("*")` does not tell.
 *
 * An upgrade that changes this breaks test/fastify/patches/routing.test.ts.
 */
export function hasCatchAllParser(scope: FastifyInstance): boolean {
  return scope.hasContentTypeParser(CATCH_ALL);
}
