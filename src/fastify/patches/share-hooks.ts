import type { RouteOptions } from "fastify";

/**
 * Gives a route the hooks of another, after both were added. A plugin such as @fastify/rate-limit makes
 * a hook with its own state for each route, and two routes that are one action must share that state.
 * Both arguments are the objects that `onRoute` got. Fastify reads their hooks only when the app starts.
 *
 * An upgrade that changes this breaks test/fastify/patches/routing.test.ts.
 */
export function shareHooks(
  from: RouteOptions,
  to: RouteOptions,
  names: readonly (keyof RouteOptions)[],
): void {
  for (const name of names) {
    const shared = [from[name] ?? []].flat();
    // Hooks with the same source are one plugin's closures. Any other hook was meant for this route, and stays.
    const sources = new Set(shared.map(String));
    const own = [to[name] ?? []].flat().filter((hook) => !sources.has(String(hook)));
    if (shared.length > 0) Object.assign(to, { [name]: [...shared, ...own] });
  }
}
