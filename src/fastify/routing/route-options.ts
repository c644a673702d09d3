import type { RouteShorthandOptions } from "fastify";

export const HOOKS = [
  "onRequest",
  "preParsing",
  "preValidation",
  "preHandler",
  "preSerialization",
  "onSend",
  "onResponse",
  "onError",
  "onTimeout",
  "onRequestAbort",
] as const;

const MERGED = ["config", "schema", "constraints"] as const;

/** Fastify's route options, with some more on top. Hooks add up, so that one for an action never drops a guard. */
export function mergeRouteOptions(
  base: RouteShorthandOptions,
  more: RouteShorthandOptions = {},
): RouteShorthandOptions {
  const hooks = HOOKS.filter((name) => base[name] ?? more[name]).map((name) => [
    name,
    [base[name] ?? [], more[name] ?? []].flat(),
  ]);
  const objects = MERGED.filter((name) => base[name] ?? more[name]).map((name) => [
    name,
    { ...base[name], ...more[name] },
  ]);
  return { ...base, ...more, ...Object.fromEntries([...hooks, ...objects]) };
}

/** A schema for the body that all actions share is meant for those that have one. */
export function withoutBodySchema(options: RouteShorthandOptions): RouteShorthandOptions {
  if (options.schema?.body === undefined) return options;
  const { body: _body, ...schema } = options.schema;
  return { ...options, schema };
}
