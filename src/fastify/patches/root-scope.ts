import type { FastifyInstance } from "fastify";

/**
 * The app that a scope belongs to. Fastify has no API for this, but a scope's prototype is its parent.
 *
 * An upgrade that changes this breaks test/fastify/patches/routing.test.ts.
 */
export function rootScopeOf(scope: FastifyInstance): FastifyInstance {
  const parent: Partial<FastifyInstance> | null = Object.getPrototypeOf(scope);
  return parent?.server === scope.server ? rootScopeOf(parent as FastifyInstance) : scope;
}
