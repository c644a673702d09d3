import type { IncomingMessage } from "node:http";
import type { FastifyInstance } from "fastify";

/**
 * Runs a step before the router looks at a request. Fastify has no hook there. The one place where a
 * request can wait that early is an async constraint, so this adds one that never constrains anything.
 *
 * An upgrade that changes this breaks test/fastify/patches/routing.test.ts.
 */
export function beforeRouting(
  app: FastifyInstance,
  name: string,
  step: (request: IncomingMessage, proceed: (error: null) => void) => void,
): void {
  // The router knows an async strategy by its three parameters.
  const deriveConstraint = (request: IncomingMessage, _context: unknown, done: (error: null) => void): void =>
    step(request, done);
  app.addConstraintStrategy({
    name,
    // This is what makes the router ask a strategy that no route uses.
    mustMatchWhenDerived: true,
    storage: () => new Map(),
    // Fastify's types know only the strategies that answer at once.
    deriveConstraint: deriveConstraint as never,
  });
}
